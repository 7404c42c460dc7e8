format: 1
kind: district
name: ''
currency: EUR
horizon:
  years: [2025, 2030]
  last_span: 1.0
  discount_rate: 0.0
  discounting: per_stage
  salvage: linear
time:
  steps:
  - {hours: 8760.0, flat: 1.0}
carriers:
  gas: {price_per_mwh: 50.0, co2_t_per_mwh: 0.2}
  electricity: {price_per_mwh: 100.0, co2_t_per_mwh: 0.0}
  waste: {price_per_mwh: 10.0, co2_t_per_mwh: 0.0}
network:
  lifetime: 1.0
  levels:
    hot: {supply_c: 80.0, efficiency: 0.5}
    cool: {supply_c: 50.0, efficiency: 0.8}
archetypes:
  old: {heat_mwh: 10.0, electricity_mwh: 0.0, profile: flat, supply_c: 80.0}
  new: {heat_mwh: 4.0, electricity_mwh: 0.0, profile: flat, supply_c: 50.0}
retrofits:
- {from: old, to: new, cost: 100.0, lifetime: 1.0}
heaters:
  boiler: {carrier: gas, efficiency: 1.0, lifetime: 1.0, cost: 1000.0, cost_per_kw: 0.0}
  connection: {carrier: network, efficiency: 1.0, lifetime: 1.0, cost: 100.0, cost_per_kw: 0.0}
plants:
  plant: {carrier: waste, supply_c: 80.0, efficiency: 1.0, lifetime: 1.0, cost_per_kw: 0.0,
    cost_per_mwh: 0.0}
districts:
  a:
    stock:
    - archetype: old
      heater: boiler
      count: {2025: 10.0, 2030: 0.0}
    network_cost: 2000.0
    plants: [plant]
    banned_heaters: []
    max_supply_mw: {}
    retrofit_rate: {}
links: []
limits:
  retrofit_rate: {}
