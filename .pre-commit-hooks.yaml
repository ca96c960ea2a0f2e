- id: qty-check
  name: qty check
  description: Report quantities and units that break the SI's or the national rules.
  entry: qty check --force-exclude
  language: python
  types_or: [rst, markdown, jupyter, tex]
- id: qty-fix
  name: qty fix
  description: Repair the faults in quantities and units that have one safe repair.
  entry: qty fix --force-exclude
  language: python
  types_or: [rst, markdown, jupyter, tex]
