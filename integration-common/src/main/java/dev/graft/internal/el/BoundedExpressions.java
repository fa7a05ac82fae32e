package dev.graft.internal.el;

import jakarta.el.ELContext;
import jakarta.el.ELResolver;
import jakarta.el.ExpressionFactory;
import jakarta.el.MethodExpression;
import jakarta.el.MethodInfo;
import jakarta.el.MethodReference;
import jakarta.el.ValueExpression;
import jakarta.el.ValueReference;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells {@link Evaluations} where an evaluation begins and ends, for an EL implementation that may not. */
final class BoundedExpressions extends ExpressionFactory {
    private final ExpressionFactory factory;

    BoundedExpressions(ExpressionFactory factory) {
        this.factory = factory;
    }

    @Override
    public ValueExpression createValueExpression(ELContext context, String expression, Class<?> type) {
        return new Value(factory.createValueExpression(context, expression, type));
    }

    @Override
    public ValueExpression createValueExpression(Object instance, Class<?> type) {
        return factory.createValueExpression(instance, type);
    }

    @Override
    public MethodExpression createMethodExpression(
            ELContext context, String expression, Class<?> type, Class<?>[] parameters) {
        return new Call(factory.createMethodExpression(context, expression, type, parameters));
    }

    @Override
    public <T> T coerceToType(Object value, Class<T> type) {
        return factory.coerceToType(value, type);
    }

    @Override
    public ELResolver getStreamELResolver() {
        return factory.getStreamELResolver();
    }

    @Override
    public Map<String, Method> getInitFunctionMap() {
        return factory.getInitFunctionMap();
    }

    private static <T extends @Nullable Object> T evaluate(ELContext context, Supplier<T> evaluation) {
        Evaluations evaluations = Evaluations.of(context);
        int depth = evaluations.begin();
        try {
            return evaluation.get();
        } finally {
            evaluations.endTo(depth);
        }
    }

    private static final class Value extends ValueExpression {
        private static final long serialVersionUID = 1L;
        private final ValueExpression target;

        Value(ValueExpression target) {
            this.target = target;
        }

        @Override
        @SuppressWarnings("TypeParameterUnusedInFormals") // The signature is EL's.
        public <T> T getValue(ELContext context) {
            return evaluate(context, () -> target.<T>getValue(context));
        }

        @Override
        public void setValue(ELContext context, Object value) {
            evaluate(context, () -> {
                target.setValue(context, value);
                return true;
            });
        }

        @Override
        public boolean isReadOnly(ELContext context) {
            return evaluate(context, () -> target.isReadOnly(context));
        }

        @Override
        public Class<?> getType(ELContext context) {
            return evaluate(context, () -> target.getType(context));
        }

        @Override
        public ValueReference getValueReference(ELContext context) {
            return evaluate(context, () -> target.getValueReference(context));
        }

        @Override
        public Class<?> getExpectedType() {
            return target.getExpectedType();
        }

        @Override
        public String getExpressionString() {
            return target.getExpressionString();
        }

        @Override
        public boolean isLiteralText() {
            return target.isLiteralText();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Value value && target.equals(value.target);
        }

        @Override
        public int hashCode() {
            return target.hashCode();
        }
    }

    private static final class Call extends MethodExpression {
        private static final long serialVersionUID = 1L;
        private final MethodExpression target;

        Call(MethodExpression target) {
            this.target = target;
        }

        @Override
        public Object invoke(ELContext context, Object[] arguments) {
            return evaluate(context, () -> target.invoke(context, arguments));
        }

        @Override
        public MethodInfo getMethodInfo(ELContext context) {
            return evaluate(context, () -> target.getMethodInfo(context));
        }

        @Override
        public MethodReference getMethodReference(ELContext context) {
            return evaluate(context, () -> target.getMethodReference(context));
        }

        @Override
        public boolean isParametersProvided() {
            return target.isParametersProvided();
        }

        @Override
        public String getExpressionString() {
            return target.getExpressionString();
        }

        @Override
        public boolean isLiteralText() {
            return target.isLiteralText();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Call call && target.equals(call.target);
        }

        @Override
        public int hashCode() {
            return target.hashCode();
        }
    }
}
