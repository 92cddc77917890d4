package org.polynya.io.netcdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableNode;
import io.jhdf.checksum.ChecksumUtils;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polynya.config.InputException;
import ucar.ma2.Array;
import ucar.ma2.DataType;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.Attribute;
import ucar.nc2.NetcdfFileWriter;
import ucar.nc2.Variable;

class NetcdfReaderTest {
    private static final short[] PACKED = {0, 100, -9, -32767, 300, 2};

    @TempDir
    Path folder;

    private Path classic() throws IOException, InvalidRangeException {
        Path path = folder.resolve("classic.nc");
        NetcdfFileWriter file = NetcdfFileWriter.createNew(NetcdfFileWriter.Version.netcdf3, path.toString());
        file.addDimension(null, "y", 2);
        file.addDimension(null, "x", 3);
        Variable packed = file.addVariable(null, "packed", DataType.SHORT, "y x");
        file.addVariableAttribute(packed, new Attribute("scale_factor", 0.5));
        file.addVariableAttribute(packed, new Attribute("add_offset", 10.0));
        file.addVariableAttribute(packed, new Attribute("missing_value", (short) -9));
        file.create();
        file.write(packed, Array.factory(DataType.SHORT, new int[] {2, 3}, PACKED));
        file.close();
        return path;
    }

    private static void assertUnpacks(Path path) {
        try (NetcdfReader file = NetcdfReader.open(path)) {
            NetcdfVariable packed = file.variables().get(0);
            assertThat(Arrays.toString(packed.read())).isEqualTo("[10.0, 60.0, NaN, NaN, 160.0, 11.0]");
            assertThat(packed.read(new int[] {1, 1}, new int[] {1, 2})).containsExactly(160, 11);
        }
    }

    @Test
    void unpacksClassicFiles() throws IOException, InvalidRangeException {
        assertUnpacks(classic());
    }

    @Test
    void unpacksTheNewestHdfFormat() throws IOException {
        Path path = folder.resolve("new.nc");
        try (WritableHdfFile file = HdfFile.write(path)) {
            WritableNode packed = file.putDataset(
                    "packed", new short[][] {Arrays.copyOf(PACKED, 3), Arrays.copyOfRange(PACKED, 3, 6)});
            packed.putAttribute("scale_factor", 0.5);
            packed.putAttribute("add_offset", new double[] {10});
            packed.putAttribute("missing_value", (short) -9);
        }
        // Version 3 of the superblock has the layout of version 2, which jhdf writes, and ends in a checksum too.
        byte[] bytes = Files.readAllBytes(path);
        bytes[8] = 3;
        ByteBuffer.wrap(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(44, ChecksumUtils.checksum(Arrays.copyOf(bytes, 44)));
        Files.write(path, bytes);
        assertUnpacks(path);
    }

    @Test
    void everyTruncationIsReported() throws IOException, InvalidRangeException {
        byte[] whole = Files.readAllBytes(classic());
        for (int length = 0; length < whole.length; length++) {
            Path cut = Files.write(folder.resolve("cut.nc"), Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> assertUnpacks(cut))
                    .as("%d bytes", length)
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(length < 4 ? "not a NetCDF" : "truncated");
        }
    }

    @Test
    void readsUnitsOfTime() {
        CfTime units = CfTime.parse("hours since 1800-1-1T06:00:0.0 -06:00").orElseThrow();
        assertThat(units.toDays(36)).isEqualTo(2);
        assertThat(units.dayUnits()).isEqualTo("days since 1800-01-01 00:00:00");
        assertThat(CfTime.parse("months since 2000-01-01")).isEmpty();
    }
}
