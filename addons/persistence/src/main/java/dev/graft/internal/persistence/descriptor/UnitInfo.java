package dev.graft.internal.persistence.descriptor;

import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.ValidationMode;
import jakarta.persistence.spi.ClassTransformer;
import jakarta.persistence.spi.PersistenceUnitInfo;
import java.net.URL;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * What a provider is told of a unit.
 *
 * @param unit its description
 * @param contents its classes and files
 * @param jta its enlisted data source, or null
 * @param nonJta its other one, or null
 * @param properties those that are left for the provider
 * @param loader the application's class loader
 * @param transformers takes the provider's class transformer
 */
public record UnitInfo(
        UnitDescription unit,
        UnitContents contents,
        @Nullable DataSource jta,
        @Nullable DataSource nonJta,
        Map<String, String> properties,
        ClassLoader loader,
        Consumer<ClassTransformer> transformers)
        implements PersistenceUnitInfo {
    @Override
    public String getPersistenceUnitName() {
        return unit.name();
    }

    @Override
    public @Nullable String getPersistenceProviderClassName() {
        return orNull(unit.one("provider", "provider"));
    }

    @Override
    public @Nullable String getScopeAnnotationName() {
        return orNull(unit.scope());
    }

    private static @Nullable String orNull(String text) {
        return text.isEmpty() ? null : text;
    }

    @Override
    public List<String> getQualifierAnnotationNames() {
        return unit.qualifiers();
    }

    @Override
    @SuppressWarnings("removal") // The interface has no other method for it.
    public jakarta.persistence.spi.PersistenceUnitTransactionType getTransactionType() {
        return unit.jta()
                ? jakarta.persistence.spi.PersistenceUnitTransactionType.JTA
                : jakarta.persistence.spi.PersistenceUnitTransactionType.RESOURCE_LOCAL;
    }

    @Override
    public @Nullable DataSource getJtaDataSource() {
        return jta;
    }

    @Override
    public @Nullable DataSource getNonJtaDataSource() {
        return nonJta;
    }

    @Override
    public List<String> getMappingFileNames() {
        return contents.mappingFiles();
    }

    @Override
    public List<URL> getJarFileUrls() {
        return contents.jars();
    }

    @Override
    public URL getPersistenceUnitRootUrl() {
        return contents.root();
    }

    @Override
    public List<String> getManagedClassNames() {
        return contents.classes();
    }

    @Override
    public boolean excludeUnlistedClasses() {
        return unit.excludesUnlistedClasses();
    }

    @Override
    public SharedCacheMode getSharedCacheMode() {
        return choice("shared-cache-mode", SharedCacheMode.UNSPECIFIED);
    }

    @Override
    public ValidationMode getValidationMode() {
        return choice("validation-mode", ValidationMode.AUTO);
    }

    private <E extends Enum<E>> E choice(String element, E otherwise) {
        return unit.all(element).stream()
                .findFirst()
                .map(text -> Enum.valueOf(otherwise.getDeclaringClass(), text.toUpperCase(Locale.ROOT)))
                .orElse(otherwise);
    }

    @Override
    public Properties getProperties() {
        Properties copy = new Properties();
        copy.putAll(properties);
        return copy;
    }

    @Override
    public String getPersistenceXMLSchemaVersion() {
        return unit.version();
    }

    @Override
    public ClassLoader getClassLoader() {
        return loader;
    }

    @Override
    public void addTransformer(ClassTransformer transformer) {
        transformers.accept(transformer);
    }

    @Override
    public ClassLoader getNewTempClassLoader() {
        return loader;
    }
}
