- id: qty-check
  name: qty check
  description: Report quantities and units that break the SI's or the national rules.
  entry: qty check
  language: python
  types_or: [rst, markdown]
- id: qty-fix
  name: qty fix
  description: Repair the faults in quantities and units that have one safe repair.
  entry: qty fix
  language: python
  types_or: [rst, markdown]
