package dev.graft.internal.weld.storage;

import dev.graft.internal.weld.PrivateMember;
import java.lang.reflect.Field;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jboss.weld.Container;
import org.jboss.weld.annotated.slim.AnnotatedTypeIdentifier;
import org.jboss.weld.annotated.slim.SlimAnnotatedType;
import org.jboss.weld.bean.builtin.BeanManagerProxy;
import org.jboss.weld.bootstrap.api.ServiceRegistry;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.manager.api.WeldManager;
import org.jboss.weld.metadata.TypeStore;
import org.jboss.weld.metadata.cache.MetaAnnotationStore;
import org.jboss.weld.resources.ClassTransformer;
import org.jboss.weld.resources.MemberTransformer;
import org.jboss.weld.resources.ReflectionCache;
import org.jboss.weld.resources.SharedObjectCache;
import org.jboss.weld.resources.spi.ResourceLoader;
import org.jspecify.annotations.Nullable;

/**
 * Lets a server read the sessions that Weld Servlet stored before the application switched. Their beans are dropped
 * later, but while the server reads them, they look the container's parts up under Weld Servlet's names. One look-up
 * that fails loses the whole session, and on Tomcat all the sessions in the file.
 */
public final class WeldServletSessions {

    /** The container's and the archive's id, in the two places where Weld's bean ids have them. */
    private static final Pattern ARCHIVE_IN_ID =
            Pattern.compile("(?<=%)[^%|]*\\|[^|]*\\||(?<=^WELD%AbstractBuiltInBean%)[^%]*%");

    private WeldServletSessions() {}

    /** A bean id of Weld's own, without the parts that differ between Weld Servlet and Graft. */
    static String withoutArchive(String id) {
        return ARCHIVE_IN_ID.matcher(id).replaceFirst("");
    }

    /** Has Weld find a class's model by the name of the class, if it has none under the stored id. */
    public static void tolerateTypeIds(ServiceRegistry services, String contextId) {
        ClassTransformer types =
                new ClassTransformer(
                        services.get(TypeStore.class),
                        services.get(SharedObjectCache.class),
                        services.get(ReflectionCache.class),
                        contextId) {
                    @Override
                    public <T> SlimAnnotatedType<T> getSlimAnnotatedTypeById(AnnotatedTypeIdentifier id) {
                        SlimAnnotatedType<T> known = super.getSlimAnnotatedTypeById(id);
                        if (known != null || !isOfWeldServlet(id.getBdaId())) {
                            return known;
                        }
                        @SuppressWarnings("unchecked") // Weld's signature.
                        Class<T> type =
                                (Class<T>) services.get(ResourceLoader.class).classForName(id.getClassName());
                        return getBackedAnnotatedType(type, id.getBdaId());
                    }
                };
        services.add(ClassTransformer.class, types);
        services.add(MemberTransformer.class, new MemberTransformer(types));
        services.add(MetaAnnotationStore.class, new MetaAnnotationStore(types));
    }

    /** Has Weld answer with the main bean manager for Weld Servlet's archives. It offers no way but this field. */
    public static void tolerateArchiveIds(WeldManager manager) {
        BeanManagerImpl main = BeanManagerProxy.unwrap(manager);
        Container container = Container.instance(main);
        Field field = PrivateMember.MANAGERS.field();
        try {
            field.set(container, new Managers((Map<?, ?>) field.get(container), main));
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static boolean isOfWeldServlet(String archiveId) {
        return archiveId.contains("_/")
                || archiveId.equals("flat")
                || archiveId.endsWith("WeldDeployment.additionalClasses");
    }

    private static final class Managers extends ConcurrentHashMap<Object, Object> {
        private static final long serialVersionUID = 1L;
        private final transient BeanManagerImpl main;

        Managers(Map<?, ?> known, BeanManagerImpl main) {
            super(known);
            this.main = main;
        }

        @Override
        public @Nullable Object get(Object id) {
            Object known = super.get(id);
            return known == null && isOfWeldServlet(id.toString()) ? main : known;
        }
    }
}
