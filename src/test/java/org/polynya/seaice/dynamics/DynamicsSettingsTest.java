package org.polynya.seaice.dynamics;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polynya.model.Model;
import org.polynya.testing.Runs;

class DynamicsSettingsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SEAICE_waterDrag=5.5,                                      | divide it by rhoConst, which gives about 0.005355
            SEAICEuseTD=.TRUE., SEAICEusePL=.TRUE.,                    | ice has one yield curve
            SEAICEuseKrylov=.TRUE., SEAICE_deltaTevp=10.,              | only one solver can be used
            SEAICEuseJFNK=.TRUE.,                                      | exactly one of JFNKres_t and JFNKres_tFac
            SEAICE_evpAlpha=500.,                                      | SEAICEnEVPstarSteps: must be given
            SEAICE_deltaTevp=10., SEAICEuseMCE=.TRUE.,                 | EVP knows the ellipse and the truncated ellipse only
            SEAICE_deltaTevp=10., SEAICE_eccfr=1.,                     | EVP has the normal flow rule only
            SEAICE_deltaTevp=7., SEAICEuseEVPstar=F, SEAICEuseEVPrev=F | sub-steps must add up to SEAICE_deltaTdyn
            SEAICEuseBDF2=.TRUE.,                                      | works with SEAICEuseJFNK only
            SEAICE_OLx=3,                                              | the halo leaves room for 2
            SEAICEuseFREEDRIFT=.TRUE., SEAICE_waterDrag=0.,            | free drift needs SEAICE_waterDrag above 0
            """)
    void contradictionsAreRefusedWithTheirReason(String settings, String reason) {
        assertThat(Runs.refusal(Floes.basin(folder, settings, false)))
                .singleElement()
                .asString()
                .contains("data.seaice", reason);
    }

    private List<String> warnings(String name, String settings) {
        try (Model model = Runs.assemble(Floes.basin(folder.resolve(name), settings, false))) {
            return model.context().problems().warnings();
        }
    }

    @Test
    void renamedParametersWorkAndGiveTheirNewNames() {
        String old = "NPSEUDOTIMESTEPS=5, SOLV_MAX_ITERS=8,";
        assertThat(String.join("\n", warnings("warned", old))).contains("SEAICEnonLinIterMax", "SEAICElinearIterMax");
        assertThat(Floes.velocity(Floes.basin(folder.resolve("old"), old, false), 1))
                .isDeepEqualTo(Floes.velocity(
                        Floes.basin(folder.resolve("new"), "SEAICEnonLinIterMax=5, SEAICElinearIterMax=8,", false), 1));
    }

    @Test
    void unstableEvpGetsAValueThatHolds() {
        Matcher advice = Pattern.compile("SEAICE_evpBeta = (\\d+) would hold")
                .matcher(String.join("\n", warnings("low", "SEAICE_evpAlpha=20., SEAICEnEVPstarSteps=10,")));
        assertThat(advice.find()).isTrue();
        assertThat(warnings("advised", "SEAICE_evpAlpha=" + advice.group(1) + "., SEAICEnEVPstarSteps=10,"))
                .noneMatch(warning -> warning.contains("would hold"));
    }
}
