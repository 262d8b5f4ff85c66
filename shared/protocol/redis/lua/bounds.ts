/**
 * Keeps what attempts have proved. A bound is a cost that no solution is better than, and may have only the
 * first level. The race has the tightest, and each attempt its own, to fall back on if the tightest is false.
 */
export const BOUNDS = /* lua */ `
local function blame(culprit, reason) set(race, culprit .. '.state', 'failed', culprit .. '.reason', reason) end

local function isTighter(bound, other)
  if not other or isBetter(other, bound) then return true end
  return not isBetter(bound, other) and #cjson.decode(bound) > #cjson.decode(other)
end

local function keepBound(prover, bound)
  if isTighter(bound, get(race, prover .. '.bound')) then set(race, prover .. '.bound', bound) end
  if isTighter(bound, get(race, 'bound')) then set(race, 'bound', bound, 'prover', prover) end
end

local function dropBound(prover)
  redis.call('HDEL', raceKey(race), 'bound', 'prover', prover .. '.bound')
  for other = 0, number(race, 'width') - 1 do
    local bound = get(race, other .. '.bound')
    if bound then keepBound(other, bound) end
  end
end

local function refutesBound(cost)
  local bound = get(race, 'bound')
  return cost and bound and isBetter(cost, bound)
end

local function dropFalseBounds()
  local cost = get(race, 'cost')
  while refutesBound(cost) do
    local prover, bound = number(race, 'prover'), get(race, 'bound')
    blame(prover, 'it claimed that nothing is better than ' .. bound .. ', but a checked solution costs ' .. cost)
    dropBound(prover)
  end
end

-- The same measure as relativeGap.
local function isWithinGap(cost, bound)
  local gap, reached = number(race, 'gap'), cjson.decode(cost)[1]
  return gap and (reached - cjson.decode(bound)[1]) / math.max(1, math.abs(reached)) <= gap
end

-- Holds the tightest bound against the best solution of an open race.
local function judgeBound()
  dropFalseBounds()
  local bound, cost, finder = get(race, 'bound'), get(race, 'cost'), number(race, 'finder')
  -- Attempts that share nothing end by themselves, each on its own bound and its own solution.
  if not bound or not cost or get(race, 'apart') then return end
  if bound == cost then
    settle(race, 'concluded', get(race, finder .. '.bound') == cost and finder or number(race, 'prover'), true)
  elseif isWithinGap(cost, bound) then
    settle(race, 'concluded', finder)
  end
end
`;
