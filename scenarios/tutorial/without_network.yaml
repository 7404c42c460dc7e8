extends: village.yaml
name: Village, individual heating only
districts:
  centre: {network_cost: null, plants: null}
  hillside: {network_cost: null}
links: null
