# How much working time a ticket may take, as ISO 8601 durations.
targets:
  urgent: PT4H
  normal: PT16H
  low: PT40H
