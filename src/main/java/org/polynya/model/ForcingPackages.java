package org.polynya.model;

import java.util.ArrayList;
import java.util.List;
import org.polynya.coupling.Feature;
import org.polynya.time.ModelCalendar;

/** The packages of the calendar, external forcing and bulk forcing. */
final class ForcingPackages {
    private ForcingPackages() {}

    static List<Wiring> read(Setup setup) {
        List<Wiring> wirings = new ArrayList<>();
        if (setup.wants(Feature.CALENDAR) && !setup.common.uses(Feature.CALENDAR)) {
            // The time settings read a calendar that is in use; this only lists its parameters.
            ModelCalendar.read(setup.common.namelists);
        }
        if (setup.wants(Feature.EXTERNAL_FORCING)) {
            wirings.add(new ExfWiring(setup.common));
        }
        if (setup.wants(Feature.BULK_FORCING)) {
            wirings.add(new BulkWiring(setup.common));
        }
        return wirings;
    }
}
