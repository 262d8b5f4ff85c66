import { LESSONS } from "./lessons.ts";
import { PARTS } from "./parts.ts";
import { RULES } from "./rules.ts";
import { TRIAL } from "./trial.ts";

/** An attempt whose worker vanishes this often while it runs may well be what kills them. */
const MOST_LOSSES = 5;

/** Takes an attempt for a worker, from the queue or from a worker that was lost. Safe to send twice. */
export const CLAIM = /* lua */ `${RULES}${TRIAL}
if not isOpen(race) or not isLive(get(race, own('state'))) or number(race, own('turn')) ~= args.turn then return end
-- A worker that froze between taking the job and claiming it must not oust the one that has the job now.
local lock = redis.call('GET', JOBS .. jobId(race, rank) .. ':lock')
if lock and lock ~= args.token then return end
if get(race, own('state')) == 'running' and not isHolder() and get(race, own('suspended')) ~= 'true' then
  if redis.call('HINCRBY', raceKey(race), own('losses'), 1) >= ${MOST_LOSSES} then
    blame(rank, 'its worker was lost ${MOST_LOSSES} times')
    return settleIfSpent()
  end
end
if get(race, 'trial') and (get(race, own('token')) or args.token) ~= args.token then restartTrial(race, rank) end
set(race, own('state'), 'running', own('token'), args.token, own('worker'), args.worker, own('suspended'), 'false')
local seat = tonumber(get(race, own('seat')) or rank)
return {
  model = get(race, 'model'),
  request = get(race, 'request'),
  priority = number(race, 'priority'),
  delivered = redis.call('LLEN', raceKey(race) .. ':solutions'),
  best = not get(race, 'apart') and bestUnless(race) or nil,
  vocabulary = seat and number(race, 'vocabulary'),
  seat = seat,
  splits = get(race, 'splits') and not get(race, own('unsplit')),
}
`;

/** Starts a trial's clock, unless another of its attempts has. Tells how long it has run. */
export const BEGIN = /* lua */ `${RULES}
if isHolder() and isOpen(race) and get(race, 'trial') == 'waiting' then set(race, 'trial', 'begun', 'started', now) end
return now - (number(race, 'started') or now)
`;

/** Stores a holder's progress, solution and bound. It learns whether to go on, and any better solution. */
export const REPORT = /* lua */ `${RULES}
if not isHolder() then return { proceed = false } end
set(race, own('suspended'), tostring(args.isSuspended == true))
if not args.isSuspended then set(race, own('ran'), now) end
absorb()
if not isHolder() then settleIfSpent() end
if not isHolder() or not isOpen(race) or isOutranked() then return { proceed = false } end
local cost = get(race, 'cost')
local isBehind = args.known ~= nil and (not cost or isBetter(args.known, cost))
local best = not get(race, 'apart') and bestUnless(race, args.known) or nil
return { proceed = true, best = best, isBehind = isBehind }
`;

/** Stores a holder's batch of lessons, and gives it the others' batches after number `args.heard`. */
export const TRADE = /* lua */ `${RULES}${LESSONS}
if not isHolder() or not isOpen(race) or not get(race, 'vocabulary') or memberCount(race) < 2 then return end
if ARGV[2] then keepBatch(race, args.token, ARGV[2]) end
return { heard = number(race, 'lessons.count') or 0, batches = batchesAfter(race, args.heard, args.token) }
`;

/** Ends a holder's loan of a part, with `args.settlement` if it has one, and lends it another. Safe to send twice. */
export const VISIT = /* lua */ `${RULES}${PARTS}
if not isHolder() or not isOpen(race) or isOutranked() then return end
local closer = get(race, 'split.closer')
-- The split's claim has been made, and has not ended the race, so a part job has nothing to wait for.
if closer and get(race, own('seat')) == 'parts' and not isLive(get(race, closer .. '.state')) then
  set(race, own('state'), 'cancelled')
  return settleIfSpent()
end
endLoan(args.settlement)
local loan = args.borrows and lend() or nil
if args.borrows and rank == 0 then set(race, 'split.led', now) end
if hasChanged then set(race, 'split.parts', cjson.encode(parts)) end
return splitStanding(loan)
`;

/**
 * Appends an enumeration's solutions, numbered from `args.from`. The first attempt to deliver owns the output.
 * What is stored already is passed over, so it is safe to send twice.
 */
export const DELIVER = /* lua */ `${RULES}
if not isHolder() or isOutranked() then return false end
-- The split has these too, and the holder is still wanted for its parts.
if get(race, 'split.owns') then return true end
local refutesEnd = get(race, 'complete') and number(race, 'count') == 0
if not refutesEnd and not isOpen(race) then return false end
local key = raceKey(race) .. ':solutions'
local stored = redis.call('LLEN', key)
if args.from > stored then return false end
for index = stored - args.from + 1, #args.solutions do redis.call('RPUSH', key, args.solutions[index]) end
set(race, 'count', redis.call('LLEN', key))
if stored == 0 then
  set(race, 'owner', rank)
  storeBest({ cost = '[]', values = args.solutions[1] })
  dropWaiting(race)
end
if refutesEnd then
  retract('it claimed that there is no solution, but one has been checked')
  expireKeys(race)
end
hint(race)
return true
`;

/** Ends a holder's hold, and draws the consequences of `args.kind`. */
export const FINISH = /* lua */ `${RULES}
local function conclude(isComplete)
  set(race, own('state'), 'exhausted')
  settle(race, 'concluded', rank, isComplete)
end

local function exhaust()
  local mode, cost = get(race, 'mode'), get(race, 'cost')
  if mode == 'count' or mode == 'deliver' then
    local known = number(race, 'count')
    if args.count == known then return conclude(true) end
    -- The split has yet to list them all, and this member's were turned away.
    if args.count > known and get(race, 'split.owns') then return set(race, own('state'), 'cancelled') end
    return blame(rank, 'it claimed that there are ' .. args.count .. ' solutions, but the race has ' .. known)
  end
  if not args.cut then
    if not cost then return conclude(true) end
    dropBound(rank)
    return blame(rank, 'it claimed that there is no solution, but one has been checked')
  end
  set(race, own('state'), 'exhausted')
  keepBound(rank, args.cut)
  judgeBound()
  if get(race, 'apart') and args.cut == cost then
    if args.solution and args.solution.cost == cost then storeBest(args.solution) end
    conclude(true)
  end
end

local function fail()
  blame(rank, args.reason)
  if args.place then set(race, own('place'), args.place) end
end

local function handBack()
  -- A search of parts that has broken one thread may well break the next.
  if args.blamesParts then set(race, own('unsplit'), 1) end
  requeue(race, rank)
end

local function timeOut()
  set(race, own('state'), 'cancelled')
  settle(race, 'time-limit')
end

local ENDS = {
  timeout = timeOut,
  satisfied = function() conclude(false) end,
  exhausted = exhaust,
  limit = function() set(race, own('state'), 'limit') end,
  failed = fail,
  refused = fail,
  stopped = handBack,
  lost = handBack,
}

if not isHolder() then return end
absorb()
-- If its own last words have shown its bound to be false, it has failed, however it ended.
if isHolder() then
  if isOpen(race) and not isOutranked() then ENDS[args.kind]() else set(race, own('state'), 'cancelled') end
end
settleIfSpent()
hint(race)
`;
