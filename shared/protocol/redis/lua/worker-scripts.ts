import { STAFFING } from "./staffing.ts";

/** How many open races one patrol looks at, so that Redis is never held for long. */
const PATROL_SIZE = 200;

/** Renews a worker's record, and tells it how many of the cluster's slots are idle. */
export const HEARTBEAT = /* lua */ `
args.worker.expires = now + args.lease
redis.call('HSET', WORKERS, args.id, cjson.encode(args.worker))
redis.call('PEXPIRE', WORKERS, args.lease)
local _, _, idle = census()
return idle
`;

export const LEAVE = /* lua */ `
redis.call('HDEL', WORKERS, args.id)
`;

/**
 * What nobody else would do: settles races that are past their deadline, fits portfolios to the
 * cluster's slots, and asks again for jobs that a process did not live to add. One worker does it each period.
 */
export const PATROL = /* lua */ `${STAFFING}
local patrol = root .. 'patrol'
if redis.call('EXISTS', OPEN) == 0 then return end
if not args.isUrgent and now < (tonumber(redis.call('HGET', patrol, 'due')) or 0) then return end

for _, race in ipairs(redis.call('ZRANGEBYSCORE', OPEN, '-inf', now, 'LIMIT', 0, ${PATROL_SIZE})) do isOpen(race) end

local _, slots = census()
local function tend(race)
  for rank = 0, number(race, 'width') - 1 do
    local isMissing = isLive(get(race, rank .. '.state')) and redis.call('EXISTS', JOBS .. jobId(race, rank)) == 0
    if isMissing then wantJob(race, rank) end
  end
  if get(race, 'endless') and not get(race, 'owner') then staff(race, slots) end
end

local page = redis.call('ZSCAN', OPEN, redis.call('HGET', patrol, 'cursor') or 0, 'COUNT', ${PATROL_SIZE})
for index = 1, #page[2], 2 do
  local race = page[2][index]
  if isOpen(race) then tend(race) elseif not get(race, 'version') then redis.call('ZREM', OPEN, race) end
end
redis.call('HSET', patrol, 'cursor', page[1], 'due', now + args.period)
redis.call('PEXPIRE', patrol, 5 * args.period)
`;
