"""The guard of login-service.ts, with redis-py and one server. Push the policy as that file says, and then:

pip install redis
python3 examples/login.py ada 203.0.113.7 'correct horse'
"""

import hmac
import json
import math
import os
import sys

import redis
from redis.backoff import NoBackoff
from redis.retry import Retry

# With no ID, an event that redis-py sent again could count twice.
client = redis.Redis.from_url(
    os.environ.get("REDIS_URL", "redis://127.0.0.1"),
    decode_responses=True,
    socket_timeout=1,
    retry=Retry(NoBackoff(), 0),
)


def password_is_right(user: str, password: str) -> bool:
    """Your own accounts go here."""
    return user == "ada" and hmac.compare_digest(password.encode(), b"correct horse")


def log_in(user: str, ip: str, password: str) -> str:
    attempt = json.dumps({"user": user, "ip": ip})
    action, _rule, wait, _shadows = client.execute_command("REDISRULE.CHECK", "login", attempt)
    if action != "allow":
        return f"Refused for {math.ceil(wait / 1000)} s" if wait > 0 else "Refused"
    if not password_is_right(user, password):
        return "Wrong name or password"
    client.execute_command("REDISRULE.CHECK", "login", attempt, "EVENT", "success")
    return "Welcome"


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit("Usage: login.py USER IP PASSWORD")
    try:
        print(log_in(*sys.argv[1:]))
    except (redis.ConnectionError, redis.TimeoutError):
        sys.exit("Try again later")
