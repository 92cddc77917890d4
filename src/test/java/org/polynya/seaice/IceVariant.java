package org.polynya.seaice;

import org.polynya.experiments.SetupFolder;

/** Changes to {@link IceBasins#drifting} that between them use every option of transport and thermodynamics. */
enum IceVariant {
    DEFAULTS(""),
    CATEGORIES("SEAICE_multDim=3, SEAICE_PDF=0.5,0.3,0.2, SEAICE_salt0=5., SEAICEadvScheme=33,\n"
            + "SEAICE_dryIceAlb_south=0.6, SEAICE_wetSnowAlb_south=0.8, HO_south=1., SEAICE_area_max=0.95,"),
    ONE_NEWTON_STEP("IMAX_TICE=1, postSolvTempIter=1, SEAICE_snowThick=0., SEAICEadvScheme=30,\n"
            + "SEAICE_gamma_t=86400., SEAICE_gamma_t_frz=7200., SEAICEuseFlooding=.FALSE.,"),
    POLYNOMIAL("useMaykutSatVapPoly=.TRUE., postSolvTempIter=0, MIN_TICE=-20., MIN_ATEMP=-24.,\n"
            + "MIN_LWDOWN=170., SEAICEadvSchHeff=20, SEAICEadvSchArea=1, SEAICEdiffKhHeff=30.,"),
    FROM_THE_OCEAN("SEAICE_doOpenWaterGrowth=.FALSE., SEAICE_areaGainFormula=2, SEAICE_areaLossFormula=3,\n"
            + "SEAICE_mcPheeStepFunc=.TRUE., SEAICE_mcPheeTaper=0.9, SEAICEadvScheme=41,"),
    NET_HEAT("SEAICE_growMeltByConv=.TRUE., SEAICE_doOpenWaterMelt=.TRUE., SEAICE_areaLossFormula=2,\n"
            + "SEAICE_availHeatFrac=0.1, SEAICEadvScheme=2, DIFF1=0.004,"),
    ADVECTIVE_FORM("SEAICEadvScheme=2, DIFF1=0.004, SEAICEuseFluxForm=.FALSE.,"),
    GIVEN_SNOW("SEAICEadvScheme=2, SEAICEdiffKhArea=50.,") {
        @Override
        SetupFolder apply(SetupFolder setup) {
            return super.apply(setup)
                    .set("data.exf", "EXF_NML_01", "useRelativeWind=.TRUE.,")
                    .set("data.exf", "EXF_NML_02", "snowprecipfile='snowfall',");
        }
    },
    RISING_SURFACE("SEAICEheatConsFix=.TRUE., SEAICE_salt0=4.,") {
        @Override
        SetupFolder apply(SetupFolder setup) {
            return super.apply(setup).set("data", "PARM01", """
                    momStepping=.TRUE., viscAh=20., useCoriolis=.FALSE., tempAdvection=.TRUE., saltAdvection=.TRUE., staggerTimeStep=.TRUE.,
                     tempAdvScheme=1, useRealFreshWaterFlux=.TRUE., nonlinFreeSurf=4, exactConserv=.TRUE.,""").set("data", "PARM02", "cg2dTargetResidual=1.E-14,");
        }
    },
    BALANCED("") {
        @Override
        SetupFolder apply(SetupFolder setup) {
            return super.apply(setup).set("data", "PARM01", "balanceEmPmR=.TRUE., balanceQnet=.TRUE.,");
        }
    },
    BALANCED_COLD_RAIN("") {
        @Override
        SetupFolder apply(SetupFolder setup) {
            return BALANCED.apply(setup).set("data", "PARM01", "temp_EvPrRn=2.,");
        }
    },
    TRACERS("SEAICE_salinityTracer=.TRUE.,") {
        @Override
        SetupFolder apply(SetupFolder setup) {
            return super.apply(setup).set("data.seaice", "SEAICE_PARM03", """
                    SItrNumInUse=3, SItrName='salinity','age','ridge',
                    SItrFromOceanFrac(1)=0.3, SItrFromFloodFrac(1)=0.1,""");
        }
    },
    OWN_FLUXES("SEAICE_saltFrac=0.3, SEAICE_multDim=7, SEAICE_tauAreaObsRelax=86400.,") {
        @Override
        SetupFolder apply(SetupFolder setup) {
            return super.apply(setup)
                    .set("data.options", "OPTIONS", """
                    define='SEAICE_VARIABLE_SALINITY','SEAICE_CAP_SUBLIM','DISABLE_AREA_FLOOR','EXF_SEAICE_FRACTION',
                    undef='SEAICE_EXTERNAL_FLUXES','EXF_LWDOWN_WITH_EMISSIVITY',""")
                    .set("data.exf", "EXF_NML_02", "areamaskfile='observed',")
                    .field("observed", IceBasins.NX, IceBasins.NY, 1, (i, j, k) -> i < 6 ? 0.7 : 0);
        }
    };

    private final String settings;

    IceVariant(String settings) {
        this.settings = settings;
    }

    SetupFolder apply(SetupFolder setup) {
        return setup.set("data.seaice", "SEAICE_PARM01", settings);
    }
}
