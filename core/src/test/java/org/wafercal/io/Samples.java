package org.wafercal.io;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/** One two-port at 1.1 and 2 GHz as each kind of tool saves it. */
final class Samples {
    /** S11 = 0.1, S21 = 10j, S12 = −0.01 and S22 = −j, which are round in every format. */
    static final Matrix2 S =
            new Matrix2(Complex.real(0.1), Complex.real(-0.01), Complex.imaginary(10), Complex.imaginary(-1));

    static final String TOUCHSTONE = """
            ! a comment
            # MHz S DB R 50
            1100 -20 0 20 90 -40 180 0 -90
            2000 -2D1 0 20 90 -40 180 0 -90
            """;

    static final String KEYSIGHT = """
            !CSV A.01.01
            !Date: Monday, March 02, 2026

            BEGIN CH1_DATA
            Freq(Hz),S11(DB),S11(DEG),S12(MAG),S12(DEG),S21 Real(U),S21 Imag(U),S22 Log Mag(dB),S22 Phase(°)
            1100000000,-20,0,0.01,180,0,10,0,-90
            2000000000,-20,0,0.01,180,0,10,0,-90
            END
            """;

    static final String ROHDE_SCHWARZ = """
            # Version 1.00
            #
            freq[Hz];re:Trc1_S11;im:Trc1_S11;db:Gain_S21;ang:Gain_S21;mag:Trc3_S12;ang:Trc3_S12;re:Trc4_S22;im:Trc4_S22;
            1,1E+009;0,1;0;20;90;0,01;180;0;-1;
            2,0E+009;0,1;0;20;90;0,01;180;0;-1;
            """;

    static final String ZVA = """
            freq;reTrc1_S11;imTrc1_S11;reTrc2_S21;imTrc2_S21;reTrc3_S12;imTrc3_S12;reTrc4_S22;imTrc4_S22;
            1100000000.000000;0.1;0;0;10;-0.01;0;0;-1;
            2000000000.000000;0.1;0;0;10;-0.01;0;0;-1;""";

    static final String ANRITSU = """
            MS4647B
            !PARAMETER:,S11,S12,S21,S22
            PNT,FREQ1.GHZ,LOGMAG1,PHASE1.DEG,FREQ2.GHZ,LINMAG2,PHASE2.DEG,FREQ3.GHZ,REAL3,IMAG3,FREQ4.GHZ,LOGMAG4,PHASE4.DEG
            1,1.1,-20,0,1.1,0.01,180,1.1,0,10,1.1,0,-90
            2,2,-20,0,2,0.01,180,2,0,10,2,0,-90
            """;

    static final String SPREADSHEET = """
            Amplifier 7,,,,,,,,
            ,,,,,,,,
            "Frequency (GHz)",Re(S11),Im(S11),Re S[2,1],Im S[2,1],s12_mag,s12_phase_rad,ReS22,ImS22
            "1,1","0,1",0,0,10,"0,01","3,141592653589793",0,-1
            ,,,,,,,,
            2,"0,1",0,0,10,"0,01","3,141592653589793",0,-1""";

    static final String CITI = """
            # saved by a simulator
            CITIFILE A.01.01
            #NA POWER1 -10
            NAME RAW_DATA
            VAR Vd MAG 1
            VAR freq MAG 2
            DATA S[2,2] RI
            DATA S[1,2] MAGANGLE
            DATA S[2,1] DBANGLE
            DATA S[1,1] RI
            VAR_LIST_BEGIN
            3.3
            VAR_LIST_END
            SEG_LIST_BEGIN
            SEG 1.1E9 2E9 2
            SEG_LIST_END
            BEGIN
            0,-1
             0 ,\t-1
            END
            BEGIN
            0.01,180
            0.01,180
            END
            BEGIN
            20,90
            20,90
            END
            BEGIN
            0.1,0
            0.1,0
            END
            """;

    static final String MDIF = """
            VAR Vg = -1
            BEGIN ACDATA
            ! a comment
            # AC ( GHz S MA R 50 FC 1 0 )
            % F N11X N11Y N12X N12Y
              N21X N21Y N22X N22Y
            1.1 0.1 0 0.01 180
                10 90 1 -90
            2 0.1 0 0.01 180 10 90 1 -90
            END
            """;

    static final String GENERALISED_MDIF = """
            VAR w(real) = 1e-05
            BEGIN Sweep1.SP
            % freq(real) S[1,1](complex) S[1,2](complex)
            % S[2,1](complex) S[2,2](complex)
            1.1e9 0.1 0 -0.01 0
            0 10 0 -1
            2e9 0.1 0 -0.01 0
            0 10 0 -1
            END
            """;

    static final String MULTICAL = """
            1.1 0.1 0.2 0.3 0.4 0 0 0 0
            2 0.1 0.2 0.3 0.4 0 0 0 0
            """;

    /** Sij is ij − j·ij. */
    static final String THREE_PORT = """
            # GHz S RI R 50
            1 11 -11 12 -12 13 -13
              21 -21 22 -22 23 -23
              31 -31 32 -32 33 -33
            """;

    private Samples() {}

    static Stream<String> twoPorts() {
        return Stream.of(TOUCHSTONE, KEYSIGHT, ROHDE_SCHWARZ, ZVA, ANRITSU, SPREADSHEET, CITI, MDIF, GENERALISED_MDIF);
    }

    static TouchstoneFile parse(String text, String name) {
        return TouchstoneFile.parse(text.getBytes(StandardCharsets.UTF_8), name);
    }

    static byte[] fixture(String name) {
        return InputFiles.read(Path.of("src/test/resources/formats", name));
    }
}
