/** The first member leaves a split that is in favour only for moments. */
const FAVOUR_MS = 2000;

/**
 * Keeps a portfolio at one live attempt a slot. A new slot gets the next member, unless the split is in favour. That
 * slot then gets a part job, which searches only subproblems, and so does a slot whose member has ended.
 */
export const STAFFING = /* lua */ `
-- The first member is the last to turn to subproblems, so while it borrows them no new member would run.
local function isSplitInFavour(race)
  return now < (number(race, 'split.led') or -math.huge) + ${FAVOUR_MS}
end

local function roster(race)
  local liveMembers, partJobs = 0, {}
  for rank = 0, number(race, 'width') - 1 do
    if get(race, rank .. '.seat') == 'parts' then
      table.insert(partJobs, rank)
    elseif isLive(get(race, rank .. '.state')) then
      liveMembers = liveMembers + 1
    end
  end
  return liveMembers, partJobs
end

-- Its holder hears of it at its next call, and its part is anybody's from now.
local function withdraw(race, rank)
  if get(race, rank .. '.state') == 'waiting' then table.insert(unwanted, jobId(race, rank)) end
  set(race, rank .. '.state', 'cancelled')
end

-- One that has failed keeps its place, since another would fail alike.
local function keepPartJobs(race, partJobs, count)
  for index, rank in ipairs(partJobs) do
    local state = get(race, rank .. '.state')
    if index > count and isLive(state) then withdraw(race, rank) end
    if index <= count and state == 'cancelled' then requeue(race, rank) end
  end
  for _ = #partJobs + 1, count do addAttempt(race, 'parts') end
  set(race, 'split.jobs', math.max(#partJobs, count))
end

local function staff(race, slots)
  if not isSplitInFavour(race) then widen(race, slots) end
  -- The closer has yet to make its claim, so it must stay.
  if not get(race, 'splits') or get(race, 'split.closer') then return end
  local liveMembers, partJobs = roster(race)
  -- With no member left, to withdraw a part job might leave the race open with nobody to end it.
  if liveMembers > 0 then keepPartJobs(race, partJobs, slots - liveMembers) end
  set(race, 'split.slots', slots)
end
`;
