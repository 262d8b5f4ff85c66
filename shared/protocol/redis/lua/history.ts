const MOST_KEPT = 500;
/** Most of the gain comes early, so these are never thinned out. */
const FIRST_KEPT = 100;
const SPANS = 200;

/** Keeps a race's improvements for a plot. A full list is thinned to the last one in each span of the time so far. */
export const HISTORY = /* lua */ `
local function recordImprovement(race, rank, cost)
  local key, elapsed = raceKey(race) .. ':history', math.max(0, now - number(race, 'started'))
  if redis.call('RPUSH', key, '[' .. elapsed .. ',' .. rank .. ',' .. cost .. ']') <= ${MOST_KEPT} then return end
  local later = redis.call('LRANGE', key, ${FIRST_KEPT}, -1)
  local function spanOf(entry)
    return entry and math.floor(math.min(cjson.decode(entry)[1], elapsed) * ${SPANS} / (elapsed + 1))
  end
  redis.call('LTRIM', key, 0, ${FIRST_KEPT - 1})
  for index, entry in ipairs(later) do
    if spanOf(entry) ~= spanOf(later[index + 1]) then redis.call('RPUSH', key, entry) end
  end
end
`;
