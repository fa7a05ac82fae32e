package dev.graft.internal.tool.project;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import java.util.Arrays;

/** A source file without the bodies of its methods. While that stays the same, no other file has to be compiled again. */
final class SourceOutline {
    private SourceOutline() {}

    static String of(CompilationUnitTree unit) {
        StringBuilder outline = new StringBuilder().append(unit.getPackage());
        unit.getTypeDecls().forEach(type -> add(type, outline));
        // An import that only a body needs is new with many an edit.
        String declarations = outline.toString();
        unit.getImports().stream()
                .map(each -> each.getQualifiedIdentifier().toString())
                .filter(name -> name.endsWith("*") || declarations.contains(name.substring(name.lastIndexOf('.') + 1)))
                .forEach(outline::append);
        return outline.toString();
    }

    private static void add(Tree member, StringBuilder outline) {
        if (member instanceof ClassTree type) {
            outline.append(Arrays.asList(
                    type.getKind(),
                    type.getModifiers(),
                    type.getSimpleName(),
                    type.getTypeParameters(),
                    type.getExtendsClause(),
                    type.getImplementsClause(),
                    type.getPermitsClause()));
            type.getMembers().forEach(each -> add(each, outline));
            outline.append('}');
        } else if (member instanceof MethodTree method) {
            outline.append(Arrays.asList(
                    method.getModifiers(),
                    method.getTypeParameters(),
                    method.getReturnType(),
                    method.getName(),
                    method.getParameters(),
                    method.getThrows(),
                    method.getDefaultValue()));
        } else if (!(member instanceof BlockTree)) {
            // A field, with its value: other classes have a copy of a constant.
            outline.append(member).append(';');
        }
    }
}
