# Guards payments: a daily limit for each customer, which a refund gives back, and a block on trying out stolen cards.
#
#   weir policy test payment.yaml payment.test.yaml   tries it, with no server
#   weir policy push payment payment.yaml             puts it to work
#
# Your application sends an event before it charges the card. With the order's number as ID, a retry counts only once:
#   REDISRULE.CHECK payment '{"customer":"c42","card":"fp_81c3","ip":"203.0.113.7","amount":19.99}' ID order-1001
# It sends the same input with EVENT declined if the bank says no, and with EVENT refund when it pays money back.
policy: 1

input:
  customer: string
  card: string # your payment provider's fingerprint of the card, never its number
  ip: ip
  amount: number # in one currency. A negative amount is an error

# Names for the numbers that you are likely to change.
constants:
  daily_limit: 5000
  large: 1000

subjects:
  customer:
    by: customer
    track:
      # What the customer has spent since midnight in Oslo, this payment included.
      spent:
        sum: input.amount
        each: day
        zone: Europe/Oslo
        keep: [allow, review] # a payment that is denied here costs nothing
        undo_on: [refund, declined] # these take their amount off today's total, down to zero
      # True if this card has not been allowed for this customer in 180 days.
      new_card: { new: input.card, within: 180d, keep: [allow] }
  ip:
    by: ip
    track:
      cards: { distinct: input.card, within: 1h }
      # Only "declined" events add to this.
      declines: { count: true, within: 1h, on: declined }
    marks:
      blocked: { for: [1h, 24h], forget: 7d }

# The first rule that is true decides.
rules:
  - name: blocked
    if: ip.blocked
    then: deny

  # Someone with a list of stolen cards makes small payments, to learn which ones work.
  - name: card_testing
    if: ip.cards > 5 || ip.declines >= 10
    then: deny
    mark: ip.blocked

  # The verdict's wait says when this payment would fit: at midnight, or -1 if it is above the limit by itself.
  - name: daily_limit
    if: customer.spent > daily_limit
    then: deny

  # An action is any word. This one might ask for 3-D Secure.
  - name: large_on_new_card
    if: customer.new_card && input.amount > large
    then: review

default: allow
