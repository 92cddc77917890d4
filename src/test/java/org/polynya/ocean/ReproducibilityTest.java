package org.polynya.ocean;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polynya.testing.Runs;

/** The same bits for any number of threads and across a restart. */
class ReproducibilityTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "tempAdvScheme=2, saltAdvScheme=4, viscA4=1.E8, diffK4T=1.E7,",
                "tempAdvScheme=33, saltAdvScheme=77, staggerTimeStep=.TRUE., implicitDiffusion=.TRUE., implicitViscosity=.TRUE., ivdc_kappa=1., viscC2smag=2., viscC4Leith=1., bottomDragQuadratic=2.E-3, eosType='JMD95Z',",
                "nonHydrostatic=.TRUE., fPrime=1.E-4, viscA4=1.E8, tempAdvScheme=3, saltAdvScheme=30,",
                "implicSurfPress=0.6, implicDiv2DFlow=0.6,"
            })
    void threadsAndRestartLeaveTheBitsAlone(String physics, @TempDir Path folder) {
        Runs.assertReproducible(Basins.closed(folder).set("data", "PARM01", physics), 10);
    }
}
