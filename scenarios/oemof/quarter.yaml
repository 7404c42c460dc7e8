# A made-up quarter for own_model.py. Every figure in this file is an assumption.
extends: catalogue:ayasse.yaml
format: 1
name: A quarter, inside an oemof model of your own

horizon:
  years: [2025, 2035, 2045]
  last_span: 10
  discount_rate: 0.03

districts:
  quarter:
    network_cost: 800000
    plants: [heat_pump_ht]
    stock:
      - {archetype: mfh_a0, heater: gas_boiler, count: {2025: 60, 2035: 0}}
      - {archetype: mfh_a1, heater: gas_boiler, count: {2025: 60, 2045: 0}}
