"""The operating point and the gas, read from the case so that each is stated once."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from .foamfile import read_number

MOLAR_GAS_CONSTANT = 8314.47  # J/(kmol K)


@dataclass(frozen=True)
class Conditions:
    total_pressure: float  # Pa, at the inlet
    total_temperature: float  # K, at the inlet
    exit_mach: float  # of an isentropic expansion to the outlet's pressure
    gamma: float
    cp: float  # J/(kg K)

    @property
    def exponent(self) -> float:
        """k in the isentropic relation T / Tt = (p / pt)^k."""
        return (self.gamma - 1) / self.gamma

    @staticmethod
    def of(case: Path) -> Conditions:
        point, gas = case / "constant/operatingPoint", case / "constant/thermophysicalProperties"
        cp = read_number(gas, "Cp")
        return Conditions(
            total_pressure=read_number(point, "inletTotalPressure"),
            total_temperature=read_number(point, "inletTotalTemperature"),
            exit_mach=read_number(point, "exitMach"),
            gamma=cp / (cp - MOLAR_GAS_CONSTANT / read_number(gas, "molWeight")),
            cp=cp,
        )
