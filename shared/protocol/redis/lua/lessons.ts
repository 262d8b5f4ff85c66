import { MOST_WORDS_AN_INTERVAL, MOST_WORDS_KEPT } from "../../lesson.ts";

/** Four bytes, in base64. */
const BYTES_A_WORD = 16 / 3;

export const TRADE_INTERVAL_MS = 250;
export const MOST_BYTES_AN_INTERVAL = Math.floor(MOST_WORDS_AN_INTERVAL * BYTES_A_WORD);
export const MOST_BYTES_KEPT = Math.floor(MOST_WORDS_KEPT * BYTES_A_WORD);

/**
 * Keeps a race's latest batches of lessons, each behind its teacher's token. The whole race has one allowance an
 * interval, so what each worker reads does not grow with their number.
 */
export const LESSONS = /* lua */ `
local function keepBatch(race, token, batch)
  if now >= (number(race, 'lessons.due') or 0) then
    set(race, 'lessons.due', now + ${TRADE_INTERVAL_MS}, 'lessons.spent', 0)
  end
  if number(race, 'lessons.spent') >= ${MOST_BYTES_AN_INTERVAL} then return end
  local key, entry = raceKey(race), token .. ' ' .. batch
  redis.call('RPUSH', key .. ':lessons', entry)
  redis.call('HINCRBY', key, 'lessons.count', 1)
  redis.call('HINCRBY', key, 'lessons.spent', #entry)
  local kept = redis.call('HINCRBY', key, 'lessons.bytes', #entry)
  while kept > ${MOST_BYTES_KEPT} do
    local oldest = redis.call('LPOP', key .. ':lessons')
    kept = redis.call('HINCRBY', key, 'lessons.bytes', oldest and -#oldest or -kept)
  end
end

-- One batch a line.
local function batchesAfter(race, heard, token)
  local unheard, mark, batches = (number(race, 'lessons.count') or 0) - heard, token .. ' ', {}
  if unheard <= 0 then return '' end
  for _, entry in ipairs(redis.call('LRANGE', raceKey(race) .. ':lessons', -unheard, -1)) do
    if entry:sub(1, #mark) ~= mark then table.insert(batches, entry:sub((entry:find(' ', 1, true) or 0) + 1)) end
  end
  return table.concat(batches, string.char(10))
end
`;
