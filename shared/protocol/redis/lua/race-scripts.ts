/** Opens a race. The model comes as the second argument, unless the caller hopes that it is stored already. */
export const SUBMIT = /* lua */ `
local race, modelKey = args.race, root .. 'model:' .. args.model
if get(race, 'version') then return get(race, 'model') == args.model and 'exists' or 'taken' end
if redis.call('HEXISTS', modelKey, 'data') == 0 then
  if not ARGV[2] then return 'needs-model' end
  redis.call('HSET', modelKey, 'data', ARGV[2])
end
redis.call('HINCRBY', modelKey, 'races', 1)
redis.call('PERSIST', modelKey)
set(race, 'version', VERSION, 'model', args.model, 'started', now - args.elapsed, 'width', 0, 'count', 0)
for field, value in pairs(args.fields) do set(race, field, value) end
if args.timeLeft then set(race, 'deadline', now + args.timeLeft) end
redis.call('ZREM', ENDED, race)
redis.call('ZADD', OPEN, args.timeLeft and now + args.timeLeft or '+inf', race)
local _, slots = census()
widen(race, args.width or math.max(slots, 1))
return 'submitted'
`;

/** A race as it stands, after its deadline has been applied. */
export const READ = /* lua */ `
local race = args.race
isOpen(race)
local stored, fields = redis.call('HGETALL', raceKey(race)), {}
if #stored == 0 then return end
for index = 1, #stored, 2 do fields[stored[index]] = stored[index + 1] end
-- A winner that shared nothing puts its own solution in the place of one that costs the same.
local known = not (fields.apart and fields.complete) and args.known or nil
local best = args.withBest and fields.version == VERSION and bestUnless(race, known) or nil
return { fields = fields, now = now, best = best }
`;

export const CANCEL = /* lua */ `
if isOpen(args.race) then settle(args.race, 'cancelled') end
`;

/** The live workers, the open races, and the ended ones that will be kept longest. */
export const SURVEY = /* lua */ `
local workers = census()
local reply = { workers = table.concat(workers, ',') }
if args.most > 0 then
  reply.open = table.concat(redis.call('ZRANGE', OPEN, 0, args.most - 1), ' ')
  reply.ended = table.concat(redis.call('ZREVRANGE', ENDED, 0, args.most - 1), ' ')
end
return reply
`;
