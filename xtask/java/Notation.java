import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Writes javac's types and declarations in the notation that docs/testing.md gives. */
final class Notation {
    private final Elements elements;
    private final Types types;
    /** The captured variables that are being written, since one may occur in its own bound. */
    private final List<TypeMirror> captures = new ArrayList<>();

    Notation(Elements elements, Types types) {
        this.elements = elements;
        this.types = types;
    }

    /** Reads a public field of one of javac's own classes, for what its API does not tell. */
    static Object internal(Object owner, String field) {
        try {
            return owner.getClass().getField(field).get(owner);
        } catch (ReflectiveOperationException error) {
            throw new IllegalStateException(error);
        }
    }

    String type(TypeMirror type) {
        return switch (type.getKind()) {
            case ARRAY -> type(((ArrayType) type).getComponentType()) + "[]";
            case DECLARED -> declared((DeclaredType) type);
            case TYPEVAR -> variable((TypeVariable) type);
            case WILDCARD -> wildcard((WildcardType) type);
            case INTERSECTION -> ((IntersectionType) type).getBounds().stream().map(this::type)
                .filter(part -> !"java.lang.Object".equals(part)).sorted().collect(Collectors.joining("&"));
            // The class of a union is the least upper bound of its alternatives.
            case UNION -> type(((DeclaredType) type).asElement().asType());
            default -> type.getKind().name().toLowerCase(Locale.ROOT);
        };
    }

    private String declared(DeclaredType type) {
        TypeElement element = (TypeElement) type.asElement();
        boolean isInner = element.getNestingKind() == NestingKind.MEMBER
            && type.getEnclosingType().getKind() == TypeKind.DECLARED;
        String name = isInner ? type(type.getEnclosingType()) + "." + element.getSimpleName() : name(element);
        if (type.getTypeArguments().isEmpty()) {
            return name;
        }
        return type.getTypeArguments().stream().map(this::type).collect(Collectors.joining(",", name + "<", ">"));
    }

    private String name(TypeElement element) {
        return switch (element.getNestingKind()) {
            case TOP_LEVEL -> element.getQualifiedName().toString();
            case MEMBER -> name((TypeElement) element.getEnclosingElement()) + "." + element.getSimpleName();
            case LOCAL -> element.getSimpleName().toString();
            case ANONYMOUS -> "<anonymous>";
        };
    }

    private String variable(TypeVariable type) {
        String name = type.asElement().getSimpleName().toString();
        if (!"<captured wildcard>".equals(name)) {
            return name;
        }
        if (captures.stream().anyMatch(open -> open == type)) {
            return "capture";
        }
        captures.add(type);
        String wildcard = type((TypeMirror) internal(type, "wildcard"));
        captures.remove(captures.size() - 1);
        return "capture of " + wildcard;
    }

    private String wildcard(WildcardType type) {
        if (type.getExtendsBound() != null) {
            return "? extends " + type(type.getExtendsBound());
        }
        return type.getSuperBound() == null ? "?" : "? super " + type(type.getSuperBound());
    }

    /** A package, a class or a member. It is empty for the members of arrays, which nothing declares. */
    String declaration(Element element) {
        if (element instanceof PackageElement named) {
            return "package " + named.getQualifiedName();
        }
        if (element instanceof TypeElement named) {
            return binaryName(named);
        }
        // javac keeps the members of arrays in a class that is in no package.
        if (!(element.getEnclosingElement() instanceof TypeElement owner) || isArrayClass(owner)) {
            return "";
        }
        String name = binaryName(owner) + "#" + element.getSimpleName();
        if (element instanceof ExecutableElement method) {
            return method.getParameters().stream().map(parameter -> type(types.erasure(parameter.asType())))
                .collect(Collectors.joining(",", name + "(", ")"));
        }
        return name;
    }

    private boolean isArrayClass(TypeElement element) {
        return element.getSimpleName().contentEquals("Array")
            && element.getEnclosingElement().getKind() == ElementKind.OTHER;
    }

    /** The binary name of a class in a body has a number that depends on the compiler, so it is not used. */
    private String binaryName(TypeElement element) {
        TypeElement outer = element;
        while (outer.getNestingKind() == NestingKind.MEMBER) {
            outer = (TypeElement) outer.getEnclosingElement();
        }
        boolean isInBody = outer.getNestingKind() != NestingKind.TOP_LEVEL;
        return isInBody ? name(element) : elements.getBinaryName(element).toString();
    }
}
