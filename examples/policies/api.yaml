# Limits an API: each account has a burst and a monthly quota, and their sizes depend on its tier.
#
#   weir policy test api.yaml api.test.yaml   tries it, with no server
#   weir policy push api api.yaml             puts it to work
#
# Your application sends an event for each request:
#   REDISRULE.CHECK api '{"account":"acme"}'
# If the action is not "allow", answer 429. The verdict's wait is in milliseconds: round it up to seconds for Retry-After.
#
# An account is on the free tier until you say otherwise:
#   CRYPTO.SET 'api:{account:acme}:tier' pro
policy: 1

input:
  account: string # its id, not its API key: this becomes part of a key's name

subjects:
  account:
    by: account
    track:
      # A bucket: each request adds one, and it drains smoothly, at 10 a second. A refused request adds nothing.
      burst: { count: true, drains: 10/1s, keep: [allow] }
      # Requests since the first of the month, in UTC.
      used: { count: true, each: month, keep: [allow] }
    # A secret is stored encrypted. Rules can read it, and the caller need not. With the ?, it may be missing.
    secrets:
      tier: string?

# The first rule that is true decides, so a pro account never reaches the free tier's limits.
# Each limit has the form "count > constant", as that is what lets the verdict say how long to wait.
rules:
  - name: quota
    if: account.used > 100000
    then: over_quota

  - name: burst
    if: account.burst > 100
    then: slow_down

  - name: pro
    if: account.tier == 'pro'
    then: allow

  - name: free_quota
    if: account.used > 1000
    then: over_quota

  - name: free_burst
    if: account.burst > 20
    then: slow_down

default: allow
