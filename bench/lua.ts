// The scripts that Weir is compared with. Each does the same work, and gives the same reply.

const COUNTERS = `
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
local function load(key, rate, interval)
  local state = redis.call('HMGET', key, 'level', 'anchor')
  if not state[1] then return 0, now end
  local steps = math.floor((now - state[2]) / interval)
  local level = state[1] - steps * rate
  if level <= 0 then return 0, now end
  return level, state[2] + steps * interval
end
local function save(key, level, anchor, rate, interval)
  local empty = anchor + math.ceil(level / rate) * interval
  redis.call('HSET', key, 'level', level, 'anchor', anchor)
  redis.call('PEXPIREAT', key, empty)
  return empty
end
local function bump(key, amount, rate, interval)
  local level, anchor = load(key, rate, interval)
  save(key, level + amount, anchor, rate, interval)
  return level + amount
end`;

export const INCR: string = `${COUNTERS}
return tostring(bump(KEYS[1], tonumber(ARGV[1]), tonumber(ARGV[2]), tonumber(ARGV[3])))`;

export const TAKE: string = `${COUNTERS}
local capacity, rate, interval = tonumber(ARGV[1]), tonumber(ARGV[2]), tonumber(ARGV[3])
local level, anchor = load(KEYS[1], rate, interval)
if level + 1 > capacity then
  local function wait(excess) return anchor + math.ceil(excess / rate) * interval - now end
  return {0, tostring(capacity - level), wait(level + 1 - capacity), wait(level)}
end
return {1, tostring(capacity - level - 1), 0, save(KEYS[1], level + 1, anchor, rate, interval) - now}`;

export const DECIDE: string = `${COUNTERS}
local input = cjson.decode(ARGV[1])
local user = bump(KEYS[1], tonumber(ARGV[2]), tonumber(ARGV[3]), tonumber(ARGV[4]))
local address = bump(KEYS[2], tonumber(ARGV[5]), tonumber(ARGV[6]), tonumber(ARGV[7]))
return tostring(user <= 1e6 and address <= 1e6 and input.country == 'FR')`;

export const FIVE_CONDITIONS: string = `
local input = cjson.decode(ARGV[1])
local user, order = input.user, input.order
return user.age >= 18 and (user.country == 'DE' or user.country == 'FR') and user.verified == true
  and order.total < 500 and order.currency ~= 'XXX'`;

export const THREE_FIELDS: string = `
local input = cjson.decode(ARGV[1])
return input.id > 0 and input.status == 'open' and input.customer.tier == 'gold'`;

/** KEYS are the user's tries, their lockout and the address's accounts. A try is known by its microsecond. */
export const LOGIN: string = `
local input = cjson.decode(ARGV[1])
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
redis.call('ZREMRANGEBYSCORE', KEYS[3], 0, now - 3600000)
redis.call('ZADD', KEYS[3], now, input.user:lower())
redis.call('PEXPIRE', KEYS[3], 3600000)
local locked = redis.call('PTTL', KEYS[2])
if locked > 0 then return {'deny', 'locked', locked, {}} end
redis.call('ZREMRANGEBYSCORE', KEYS[1], 0, now - 900000)
if redis.call('ZCARD', KEYS[1]) + 1 > tonumber(ARGV[2]) then
  redis.call('SET', KEYS[2], 1, 'PX', 60000)
  redis.call('DEL', KEYS[1])
  return {'deny', 'guessing', 60000, {}}
end
if redis.call('ZCARD', KEYS[3]) > 60 then return {'deny', 'stuffing', 0, {}} end
redis.call('ZADD', KEYS[1], now, time[1] .. string.format('%06d', time[2]))
redis.call('PEXPIRE', KEYS[1], 900000)
return {'allow', false, 0, {}}`;
