import { FORMAT_VERSION, QUEUE_NAME } from "../keys.ts";

/**
 * What every script starts with. A script takes the key root and one JSON object, and is the body of a function
 * whose value is the reply.
 *
 * Lua holds integers up to 2^53 exactly, but prints only 14 digits. So a cost is stored as the text that it came
 * in, and is parsed only to be compared.
 */
export const PRELUDE = /* lua */ `
local VERSION = '${FORMAT_VERSION}'
local root, args = KEYS[1], cjson.decode(ARGV[1])
local OPEN, ENDED, WORKERS, JOBS = root .. 'open', root .. 'ended', root .. 'workers', root .. '${QUEUE_NAME}:'

-- Redis' clock is the only one, so that machines need not agree on the time.
local clock = redis.call('TIME')
local now = clock[1] * 1000 + math.floor(clock[2] / 1000)

-- BullMQ's keys are BullMQ's to write, so a script only says which jobs its caller should add and remove.
local wanted, unwanted = {}, {}

local function raceKey(race) return root .. 'race:' .. race end
local function get(race, field) return redis.call('HGET', raceKey(race), field) end
local function number(race, field) return tonumber(get(race, field)) end
local function set(race, ...) redis.call('HSET', raceKey(race), ...) end
local function hint(race) redis.call('PUBLISH', root .. 'hints', race) end
local function isLive(state) return state == 'waiting' or state == 'running' end

-- Compares the levels that both have.
local function isBetter(cost, other)
  local levels, others = cjson.decode(cost), cjson.decode(other)
  for index, level in ipairs(levels) do
    if others[index] and level ~= others[index] then return level < others[index] end
  end
  return false
end

local function jobId(race, rank) return race .. '#' .. rank .. '#' .. get(race, rank .. '.turn') end

local function wantJob(race, rank)
  local ticket = { race = race, rank = rank, turn = number(race, rank .. '.turn') }
  table.insert(wanted, cjson.encode({ id = jobId(race, rank), ticket = ticket, priority = number(race, 'priority') }))
end

-- Its seat is a member's place in the lineup, or 'parts' for an attempt that searches only subproblems.
local function addAttempt(race, seat)
  local rank = number(race, 'width')
  set(race, rank .. '.state', 'waiting', rank .. '.turn', 0, rank .. '.seat', seat, 'width', rank + 1)
  wantJob(race, rank)
end

local function memberCount(race) return number(race, 'width') - (number(race, 'split.jobs') or 0) end

local function widen(race, members)
  for seat = memberCount(race), members - 1 do addAttempt(race, seat) end
end

local function requeue(race, rank)
  set(race, rank .. '.state', 'waiting', rank .. '.turn', number(race, rank .. '.turn') + 1)
  wantJob(race, rank)
end

local function dropWaiting(race)
  for rank = 0, number(race, 'width') - 1 do
    if get(race, rank .. '.state') == 'waiting' then
      set(race, rank .. '.state', 'cancelled')
      table.insert(unwanted, jobId(race, rank))
    end
  end
end

-- The workers that can run this format, and how many slots they have and leave idle.
local function census()
  local workers, slots, idle = {}, 0, 0
  local fields = redis.call('HGETALL', WORKERS)
  for index = 1, #fields, 2 do
    local worker = cjson.decode(fields[index + 1])
    if worker.expires < now then
      redis.call('HDEL', WORKERS, fields[index])
    elseif tostring(worker.version) == VERSION then
      table.insert(workers, fields[index + 1])
      slots, idle = slots + worker.slots, idle + worker.slots - worker.busy
    end
  end
  return workers, slots, idle
end

-- A model lasts as long as the last race on it.
local function releaseModel(hash, expires)
  local key = root .. 'model:' .. hash
  local latest = math.max(expires, tonumber(redis.call('HGET', key, 'expires')) or 0)
  redis.call('HSET', key, 'expires', latest)
  if redis.call('HINCRBY', key, 'races', -1) <= 0 then redis.call('PEXPIREAT', key, latest) end
end

local function expireKeys(race)
  local expires, key = get(race, 'expires'), raceKey(race)
  for _, suffix in ipairs({ '', ':best', ':solutions', ':history' }) do redis.call('PEXPIREAT', key .. suffix, expires) end
end

local function scheduleExpiry(race)
  local expires = now + number(race, 'keep')
  set(race, 'expires', expires)
  expireKeys(race)
  releaseModel(get(race, 'model'), expires)
  redis.call('ZREMRANGEBYSCORE', ENDED, '-inf', now)
  redis.call('ZADD', ENDED, expires, race)
  redis.call('PEXPIREAT', ENDED, redis.call('ZRANGE', ENDED, -1, -1, 'WITHSCORES')[2])
end

-- The one place where a race ends. Only an open race gets here, so it happens once.
local function settle(race, ending, winner, isComplete)
  set(race, 'ending', ending, 'ended', math.min(now, number(race, 'deadline') or now))
  if winner then set(race, 'winner', winner) end
  if isComplete then set(race, 'complete', 1) end
  redis.call('ZREM', OPEN, race)
  redis.call('DEL', raceKey(race) .. ':lessons', raceKey(race) .. ':parts')
  dropWaiting(race)
  scheduleExpiry(race)
  hint(race)
end

-- Whoever first touches a race after its deadline settles it.
local function isOpen(race)
  if get(race, 'version') ~= VERSION or get(race, 'ending') then return false end
  if now < (number(race, 'deadline') or math.huge) then return true end
  settle(race, 'time-limit')
  return false
end

-- The best solution, if it is news to someone who knows of this cost.
local function bestUnless(race, knownCost)
  local cost = get(race, 'cost')
  if not cost or (knownCost and not isBetter(cost, knownCost)) then return nil end
  return { cost = cost, values = redis.call('GET', raceKey(race) .. ':best') }
end
`;
