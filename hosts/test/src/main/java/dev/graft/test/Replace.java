package dev.graft.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Makes the value of a test's field stand in for the bean of the field's type and qualifiers. Without a qualifier, it also
 * stands in for each {@code @Resource}, {@code @EJB}, {@code @PersistenceContext} and {@code @PersistenceUnit} of that type.
 *
 * <p>The field is read at each call, so Mockito's {@code @Mock}, a {@code @BeforeEach} method or the test itself can set
 * it. A value that cannot have a proxy, such as a text, is read when it is injected. A field that replaces nothing fails
 * the test.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@java.lang.annotation.Target(ElementType.FIELD)
public @interface Replace {}
