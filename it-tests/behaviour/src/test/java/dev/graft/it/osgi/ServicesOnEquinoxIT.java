package dev.graft.it.osgi;

import dev.graft.it.Needs;
import dev.graft.it.harness.OsgiServer;

@Needs(Needs.Feature.OSGI)
class ServicesOnEquinoxIT extends ServicesIT {
    @Override
    OsgiServer create() {
        return OsgiServer.equinox();
    }
}
