dev.graft.internal.ejb.rest.UnwrappingFeature
