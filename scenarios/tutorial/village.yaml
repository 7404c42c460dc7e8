# A made-up village. Every figure in this file is an assumption; the catalogue names its sources.
extends: catalogue:ayasse.yaml  # building types, heaters, plants and load shapes
format: 1
name: Village, network or individual heating

horizon:
  years: [2025, 2030, 2035, 2040, 2045]
  discount_rate: 0.03

carriers:
  gas: {price_per_mwh: {2025: 90, 2045: 140}}
  electricity: {price_per_mwh: 240}

districts:
  centre:  # blocks of flats, close together, next to a dairy with waste heat
    network_cost: 900000
    plants: [waste_heat_lt, heat_pump_lt, heat_pump_ht]
    max_supply_mw: {waste_heat: 1.0}
    stock:
      - {archetype: mfh_a0, heater: gas_boiler, count: {2025: 40, 2045: 0}}
      - {archetype: mfh_a1, heater: gas_boiler, count: {2025: 80, 2040: 0}}
  hillside:  # detached houses, far apart
    network_cost: 1500000
    stock:
      - {archetype: sfh_a1, heater: gas_boiler, count: {2025: 150, 2045: 0}}

links:
  - {between: [centre, hillside], efficiency: 0.95}

limits:
  co2_t: {2045: 0}
  retrofit_rate: {max: 0.02}
