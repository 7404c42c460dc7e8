"""The audit: checks a plan against its scenario from the result tables alone, without the model."""

from districtheat.errors import AuditError, listing
from districtheat.model.district.setting import Setting
from districtheat.results.audit import accounts, counts, networks
from districtheat.results.audit.plan import Plan
from districtheat.results.columns import Tables

MOST_FAULTS_SHOWN = 20

CHECKS = {
    "amounts not negative": counts.amounts_not_negative,
    "buildings conserved": counts.buildings_conserved,
    "one heater each": counts.one_heater_each,
    "energy balanced": networks.energy_balanced,
    "temperatures respected": networks.temperatures_respected,
    "capacities respected": networks.capacities_respected,
    "limits kept": accounts.limits_kept,
    "emissions add up": accounts.emissions_add_up,
    "costs add up": accounts.costs_add_up,
}


def audit(setting: Setting, tables: Tables, total_cost: float) -> list[str]:
    """The names of the checks passed. Raises `AuditError` if any fails."""
    plan = Plan(setting, tables, total_cost)
    faults = [f"{name}: {fault}" for name, check in CHECKS.items() for fault in check(plan)]
    if faults:
        hidden = len(faults) - MOST_FAULTS_SHOWN
        shown = faults[:MOST_FAULTS_SHOWN] + ([f"and {hidden} more"] if hidden > 0 else [])
        raise AuditError(listing("The plan fails its audit and must not be used:", shown))
    return list(CHECKS)
