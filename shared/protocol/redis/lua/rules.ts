import { BOUNDS } from "./bounds.ts";
import { HISTORY } from "./history.ts";

/** The rules of a race, as they apply to attempt `args.rank` of `args.race`. */
export const RULES = /* lua */ `${HISTORY}
local race, rank = args.race, args.rank
local function own(field) return rank .. '.' .. field end
${BOUNDS}
-- The fence. Each claim brings a new token, so a worker that was given up for lost changes nothing.
local function isHolder()
  return get(race, 'version') == VERSION and get(race, own('token')) == args.token
    and get(race, own('state')) == 'running'
end

local function isOutranked()
  local owner = number(race, 'owner')
  return owner ~= nil and owner ~= rank
end

local function storeBest(solution)
  redis.call('SET', raceKey(race) .. ':best', solution.values)
  set(race, 'cost', solution.cost, 'finder', rank)
end

local function offer(solution)
  local cost, mode, target = get(race, 'cost'), get(race, 'mode'), number(race, 'target')
  if mode == 'deliver' or (cost and not isBetter(solution.cost, cost)) then return end
  storeBest(solution)
  if mode == 'count' then return set(race, 'count', math.max(1, number(race, 'count'))) end
  redis.call('HINCRBY', raceKey(race), 'count', 1)
  if mode == 'satisfy' then return settle(race, 'concluded', rank) end
  recordImprovement(race, rank, solution.cost)
  judgeBound()
  if get(race, 'ending') then return end
  if target and cjson.decode(solution.cost)[1] <= target then return settle(race, 'concluded', rank) end
  hint(race)
end

-- An ended race changes only when a solution refutes it: a proof that is known to be false must not stay its answer.
local function retract(reason)
  local winner = number(race, 'winner')
  blame(winner, reason)
  dropBound(winner)
  redis.call('HDEL', raceKey(race), 'complete', 'winner')
end

-- Holds a loser's last words against the proof that ended the race.
local function judgeProof()
  local mode, cost, count, solution = get(race, 'mode'), get(race, 'cost'), number(race, 'count'), args.solution
  if mode == 'deliver' then return end
  local isNews = solution ~= nil and (not cost or isBetter(solution.cost, cost))
  if mode == 'count' then
    local found = math.max(args.count, solution and 1 or 0)
    if found <= count then return end
    retract('it claimed that there are ' .. count .. ' solutions, but the race has ' .. found)
    set(race, 'count', found)
  elseif isNews then
    retract('it claimed that there is no ' .. (cost and 'better ' or '') .. 'solution, but one has been checked')
    set(race, 'count', count + 1)
  end
  if not isNews then return end
  storeBest(solution)
  dropFalseBounds()
  expireKeys(race)
end

-- Likewise against the bound of a race that ended with no proof.
local function judgeLastBound()
  if not args.solution or not refutesBound(args.solution.cost) then return end
  storeBest(args.solution)
  redis.call('HINCRBY', raceKey(race), 'count', 1)
  redis.call('HDEL', raceKey(race), 'winner')
  dropFalseBounds()
  expireKeys(race)
end

-- No hint goes out unless the race ends: other attempts have no use for a bound, and followers poll.
local function raiseBound(bound)
  if get(race, 'ending') or not isHolder() or not isTighter(bound, get(race, own('bound'))) then return end
  keepBound(rank, bound)
  judgeBound()
end

-- Takes what a holder says of itself. Counts of racing attempts overlap, so the race has the largest.
local function absorb()
  set(race, own('progress'), args.progress)
  if get(race, 'complete') then return judgeProof() end
  if not isOpen(race) then return judgeLastBound() end
  if args.solution then offer(args.solution) end
  if args.bound then raiseBound(args.bound) end
  if get(race, 'mode') == 'count' and args.count > number(race, 'count') then set(race, 'count', args.count) end
end

local function settleIfSpent()
  if not isOpen(race) then return end
  for other = 0, number(race, 'width') - 1 do
    if isLive(get(race, other .. '.state')) then return end
  end
  settle(race, 'spent')
end
`;
