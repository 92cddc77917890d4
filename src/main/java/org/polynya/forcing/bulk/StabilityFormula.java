package org.polynya.forcing.bulk;

import static org.polynya.parallel.Simd.LANES;
import static org.polynya.parallel.Simd.all;
import static org.polynya.parallel.Simd.at;
import static org.polynya.parallel.Simd.least;
import static org.polynya.parallel.Simd.most;
import static org.polynya.parallel.Simd.put;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.polynya.coupling.SurfaceBatch;
import org.polynya.parallel.Domain;
import org.polynya.parallel.Planes;
import org.polynya.parallel.Tile;
import org.polynya.parallel.VectorMath;

/**
 * Fluxes by Monin-Obukhov similarity, with the stability found by iteration. In Large and Yeager's formula the neutral
 * coefficients follow the wind; in the LANL formula they all come from one roughness length.
 */
final class StabilityFormula implements BulkFormula {
    /** The LANL formula's roughness length and the height of its air, m, and its number of iterations. */
    private static final double LANL_ROUGHNESS = 5e-4;

    private static final double LANL_HEIGHT = 2;
    private static final int LANL_ITERATIONS = 5;

    /** Saturated air has the specific humidity {@code factor * exp(-temperature / T)}. */
    private record Saturation(double factor, double temperature) {}

    private final BulkConstants constants;
    private final AirState air;
    private final boolean lanl;
    private final int iterations;
    private final double temperatureHeight;
    private final Saturation overWater;
    private final Saturation overIce;
    private final SimilarityProfiles profiles;

    private final double[] airTemperature;
    private final double[] humidity;
    private final double[] speed;

    /** Air less surface: K and kg/kg. */
    private final double[] temperatureGap;

    private final double[] humidityGap;

    /** The specific humidity of saturated air; later its derivative. */
    private final double[] saturation;

    /** The parts of height over Obukhov length that do not change during the iteration. */
    private final double[] thermalBuoyancy;

    private final double[] moistBuoyancy;

    /** Height over Obukhov length. */
    private final double[] stability;

    /** The turbulent scales of velocity, temperature and humidity, each over its difference between air and surface. */
    private final double[] momentum;

    private final double[] heat;
    private final double[] moisture;

    /** The neutral values of the first two. */
    private final double[] neutralMomentum;

    private final double[] neutralHeat;
    private final double neutralMoisture;
    private final double[] neutralWind;

    StabilityFormula(Domain domain, BulkSettings settings, AirState air) {
        this.air = air;
        constants = settings.constants;
        lanl = settings.iterations == 0;
        iterations = lanl ? LANL_ITERATIONS : settings.iterations;
        temperatureHeight = lanl ? LANL_HEIGHT : constants.temperatureHeight;
        overWater = lanl
                ? lanlSaturation(constants.latentHeat(false))
                : new Saturation(constants.saltFactor * 640.38e3 / constants.airDensity, 5107.0);
        overIce = lanl
                ? lanlSaturation(constants.latentHeat(true))
                : new Saturation(11637.80e3 / constants.airDensity, 5897.8);
        neutralMoisture =
                lanl ? constants.karman / StrictMath.log(constants.referenceHeight / LANL_ROUGHNESS) : constants.dalton;
        profiles = new SimilarityProfiles(
                domain, constants, lanl ? LANL_HEIGHT : constants.windHeight, temperatureHeight, lanl);
        airTemperature = domain.plane();
        humidity = domain.plane();
        speed = domain.plane();
        temperatureGap = domain.plane();
        humidityGap = domain.plane();
        saturation = domain.plane();
        thermalBuoyancy = domain.plane();
        moistBuoyancy = domain.plane();
        stability = domain.plane();
        momentum = domain.plane();
        heat = domain.plane();
        moisture = domain.plane();
        neutralMomentum = domain.plane();
        neutralHeat = domain.plane();
        neutralWind = domain.plane();
        Arrays.fill(neutralMomentum, neutralMoisture);
        Arrays.fill(neutralHeat, neutralMoisture);
    }

    /** The Clausius-Clapeyron law at 1013 hPa. */
    private static Saturation lanlSaturation(double latentHeat) {
        return new Saturation(3.797915 * StrictMath.exp(latentHeat * 7.93252e-6) / 1013, latentHeat * 2.166847e-3);
    }

    @Override
    public void evaluate(Tile tile, SurfaceBatch batch, boolean frozen, TurbulentExchange out) {
        int end = batch.span();
        batch.gather(air.temperature.at(tile), airTemperature);
        batch.gather(air.humidity.at(tile), humidity);
        batch.gather(air.windSpeed.at(tile), speed);
        findGaps(batch, frozen ? overIce : overWater);
        findBuoyancy(end);
        iterate(end);
        findFluxes(batch, out);
        if (lanl && !frozen) {
            findNeutralDrag(speed, out.drag, end);
            Planes.product(constants.airDensity, out.drag, speed, out.drag, 0, end);
        }
    }

    private void findGaps(SurfaceBatch batch, Saturation law) {
        int end = batch.span();
        for (int n = 0; n < end; n += LANES) {
            put(
                    saturation,
                    n,
                    all(-law.temperature).div(at(batch.temperature, n).add(constants.celsiusZero)));
        }
        VectorMath.exp(saturation, saturation, 0, end);
        subtractSurface(batch.temperature, law, end);
    }

    private void subtractSurface(double[] surfaceTemperature, Saturation law, int end) {
        double lapse = constants.lapseRate * temperatureHeight;
        for (int n = 0; n < end; n += LANES) {
            DoubleVector surface = at(surfaceTemperature, n).add(constants.celsiusZero);
            DoubleVector saturated = at(saturation, n).mul(law.factor);
            put(temperatureGap, n, at(airTemperature, n).sub(surface).add(lapse));
            put(humidityGap, n, at(humidity, n).sub(saturated));
            put(saturation, n, saturated.mul(law.temperature).div(surface.mul(surface)));
        }
    }

    private void findBuoyancy(int end) {
        double factor = constants.referenceHeight * constants.karman * constants.gravity;
        double humidityFactor = constants.humidityFactor;
        for (int n = 0; n < end; n += LANES) {
            DoubleVector wind = most(at(speed, n), all(constants.leastWind));
            DoubleVector scale = all(factor)
                    .div(at(humidity, n).mul(humidityFactor).add(1).mul(wind).mul(wind));
            put(thermalBuoyancy, n, at(temperatureGap, n).mul(scale).div(at(airTemperature, n)));
            put(moistBuoyancy, n, at(humidityGap, n).mul(scale).mul(humidityFactor));
        }
    }

    private void iterate(int end) {
        if (!lanl) {
            findNeutral(speed, temperatureGap, end);
        }
        Planes.copy(neutralMomentum, momentum, 0, end);
        Planes.copy(neutralHeat, heat, 0, end);
        Planes.fill(moisture, neutralMoisture, 0, end);
        for (int round = 0; round < iterations; round++) {
            findStability(end);
            profiles.integrate(stability, end);
            if (!lanl) {
                findNeutralWind(end);
                findNeutral(neutralWind, stability, end);
            }
            shift(end);
        }
    }

    private void findStability(int end) {
        for (int n = 0; n < end; n += LANES) {
            DoubleVector buoyancy =
                    at(heat, n).mul(at(thermalBuoyancy, n)).add(at(moisture, n).mul(at(moistBuoyancy, n)));
            DoubleVector ratio = buoyancy.div(at(momentum, n).mul(at(momentum, n)));
            put(stability, n, most(least(ratio, all(SimilarityProfiles.LIMIT)), all(-SimilarityProfiles.LIMIT)));
        }
    }

    private void findNeutralWind(int end) {
        for (int n = 0; n < end; n += LANES) {
            put(
                    neutralWind,
                    n,
                    at(speed, n)
                            .div(at(neutralMomentum, n)
                                    .mul(at(profiles.ofWind, n))
                                    .add(1)));
        }
    }

    /** The air is unstable where {@code stratification} is negative. */
    private void findNeutral(double[] wind, double[] stratification, int end) {
        findNeutralDrag(wind, neutralMomentum, end);
        for (int n = 0; n < end; n += LANES) {
            put(neutralMomentum, n, at(neutralMomentum, n).sqrt());
            put(
                    neutralHeat,
                    n,
                    all(constants.stableStanton)
                            .blend(
                                    constants.unstableStanton,
                                    at(stratification, n).lt(0)));
        }
    }

    private void findNeutralDrag(double[] wind, double[] drag, int end) {
        BulkConstants.Drag law = constants.drag;
        for (int n = 0; n < end; n += LANES) {
            DoubleVector limited = most(at(wind, n), all(constants.leastWind));
            put(drag, n, all(law.calm()).div(limited).add(law.constant()).add(limited.mul(law.storm())));
        }
    }

    /** From neutral air at the reference height to the present air at its own. */
    private void shift(int end) {
        for (int n = 0; n < end; n += LANES) {
            DoubleVector ofMomentum = at(neutralMomentum, n);
            DoubleVector ofHeat = at(neutralHeat, n);
            DoubleVector scalarProfile = at(profiles.ofScalars, n);
            put(
                    momentum,
                    n,
                    ofMomentum.div(ofMomentum.mul(at(profiles.ofWind, n)).add(1)));
            put(heat, n, ofHeat.div(ofHeat.mul(scalarProfile).add(1)));
            put(
                    moisture,
                    n,
                    all(neutralMoisture).div(scalarProfile.mul(neutralMoisture).add(1)));
        }
    }

    private void findFluxes(SurfaceBatch batch, TurbulentExchange out) {
        for (int n = 0, end = batch.span(); n < end; n += LANES) {
            DoubleVector massFlux = at(momentum, n).mul(at(speed, n)).mul(constants.airDensity);
            DoubleVector perKelvin = massFlux.mul(at(heat, n)).mul(constants.airHeatCapacity);
            DoubleVector perHumidity = massFlux.mul(at(moisture, n));
            put(out.sensibleHeat, n, perKelvin.mul(at(temperatureGap, n)));
            put(out.sensibleSlope, n, perKelvin.neg());
            put(out.drag, n, massFlux.mul(at(momentum, n)));
            put(batch.evaporation, n, perHumidity.mul(at(humidityGap, n)).neg());
            put(batch.evaporationSlope, n, perHumidity.mul(at(saturation, n)));
        }
    }
}
