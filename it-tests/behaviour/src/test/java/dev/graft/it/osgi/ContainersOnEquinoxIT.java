package dev.graft.it.osgi;

import dev.graft.it.Exhaustive;
import dev.graft.it.Needs;
import dev.graft.it.harness.OsgiServer;

@Needs(Needs.Feature.OSGI)
@Exhaustive
class ContainersOnEquinoxIT extends ContainersIT {
    @Override
    OsgiServer create() {
        return OsgiServer.equinox();
    }
}
