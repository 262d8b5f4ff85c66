import { WHOLE } from "../../part.ts";

/**
 * Keeps a race's split. The race lists its open parts as `{id, share, holder}`, and their paths are in a hash of
 * their own. A race that has no list has one open part, the whole.
 */
export const PARTS = /* lua */ `
local PATHS = raceKey(race) .. ':parts'
local parts = cjson.decode(get(race, 'split.parts') or '[{"id":0,"share":1}]')
local hasChanged = false

-- The part of an attempt that has ended, or has been handed back, is anybody's.
local function isSpare(part)
  return not part.holder or get(race, part.holder .. '.state') ~= 'running'
end

local function deliverAll(solutions)
  local key = raceKey(race) .. ':solutions'
  for _, values in ipairs(solutions) do redis.call('RPUSH', key, values) end
  if not get(race, 'split.owns') then storeBest({ cost = '[]', values = solutions[1] }) end
  set(race, 'split.owns', 1)
  hint(race)
end

-- A settlement that comes again names a part that is gone, so its count and its solutions are taken once.
local function settlePart(place, settlement)
  local delivers, cut = #settlement.solutions > 0, get(race, 'split.cut')
  if delivers and get(race, 'owner') then return end
  redis.call('HDEL', PATHS, table.remove(parts, place).id)
  for _, piece in ipairs(settlement.rest) do
    local id = redis.call('HINCRBY', raceKey(race), 'split.ids', 1)
    redis.call('HSET', PATHS, id, piece.path)
    table.insert(parts, { id = id, share = piece.share })
  end
  if delivers then deliverAll(settlement.solutions) end
  if settlement.cut and (not cut or isBetter(settlement.cut, cut)) then set(race, 'split.cut', settlement.cut) end
  redis.call('HINCRBY', raceKey(race), 'split.spent', settlement.spentMs)
  if redis.call('HINCRBY', raceKey(race), 'split.count', settlement.count) > number(race, 'count') then
    set(race, 'count', get(race, 'split.count'))
  end
  if #parts == 0 then set(race, 'split.closer', rank) end
end

-- Whoever holds the attempt now, a part that it does not settle is open again: that is how a lost worker's runs again.
local function endLoan(settlement)
  for place, part in ipairs(parts) do
    if part.holder == rank then
      part.holder, hasChanged = nil, true
      if settlement and settlement.id == part.id then settlePart(place, settlement) end
      return
    end
  end
end

local function lend()
  for place = #parts, 1, -1 do
    local part = parts[place]
    if isSpare(part) then
      part.holder, hasChanged = rank, true
      return { id = part.id, path = part.id == 0 and '${JSON.stringify(WHOLE)}' or redis.call('HGET', PATHS, part.id) or '' }
    end
  end
end

local function splitStanding(loan)
  local openShare, spare, deadline = 0, 0, number(race, 'deadline')
  for _, part in ipairs(parts) do openShare, spare = openShare + part.share, spare + (part.holder and 0 or 1) end
  return {
    openShare = openShare,
    spare = spare,
    spentMs = number(race, 'split.spent') or 0,
    count = get(race, 'split.count') or '0',
    cut = get(race, 'split.cut') or nil,
    closer = number(race, 'split.closer'),
    owner = get(race, 'split.owns') and 'split' or get(race, 'owner') and 'member' or nil,
    width = memberCount(race),
    slots = number(race, 'split.slots'),
    timeLeftMs = deadline and deadline - now,
    elapsedMs = now - number(race, 'started'),
    loan = loan,
  }
end
`;
