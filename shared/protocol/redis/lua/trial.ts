/** A trial that loses an attempt forgets all it has found, since a head start would spoil the measurement. */
export const TRIAL = /* lua */ `
local function restartTrial(race, claimant)
  local key = raceKey(race)
  redis.call('DEL', key .. ':best', key .. ':history', key .. ':lessons', key .. ':parts')
  redis.call('HDEL', key, 'cost', 'finder', 'bound', 'prover', 'lessons.bytes')
  redis.call('HDEL', key, 'split.parts', 'split.spent', 'split.count', 'split.cut', 'split.closer')
  set(race, 'count', 0, 'trial', 'waiting')
  for rank = 0, number(race, 'width') - 1 do
    local hasStarted = get(race, rank .. '.token')
    redis.call('HDEL', key, rank .. '.token', rank .. '.progress', rank .. '.reason', rank .. '.place', rank .. '.bound')
    if hasStarted and rank ~= claimant then requeue(race, rank) end
  end
  hint(race)
end
`;
