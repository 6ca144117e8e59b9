import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Calls a student's method with arguments of the types that it declares, and prints what it returns. */
final class DpgradeCall {
    private static final BufferedReader INPUT = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));

    private DpgradeCall() {}

    public static void main(String[] unused) throws Throwable {
        String name = INPUT.readLine();
        int parts = Integer.parseInt(INPUT.readLine());
        String marker = INPUT.readLine();
        Object[] arguments = new Object[Integer.parseInt(INPUT.readLine())];
        Method method = find(name, arguments.length);
        for (int place = 0; place < arguments.length; place++) {
            arguments[place] = read(method.getGenericParameterTypes()[place]);
        }
        Object result = call(method, arguments);
        System.out.println("\n" + marker);
        List<Object> answers = parts > 1 ? members(result) : null;
        if (answers == null) {
            System.out.println(show(result, false));
        } else {
            answers.forEach(answer -> System.out.println(show(answer, false)));
        }
    }

    /** Of several, one of the class `Solution` counts, and then a public one. */
    private static Method find(String name, int parameters) throws IOException, ClassNotFoundException {
        Path folder = Path.of(System.getProperty("java.class.path"));
        List<Method> found = new ArrayList<>();
        try (var files = Files.walk(folder)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".class")).sorted().collect(Collectors.toList())) {
                String owner = folder.relativize(file).toString().replaceAll("\\.class$", "").replaceAll("[/\\\\]", ".");
                found.addAll(List.of(Class.forName(owner, false, DpgradeCall.class.getClassLoader()).getDeclaredMethods()));
            }
        }
        found.removeIf(method -> method.getDeclaringClass() == DpgradeCall.class);
        found.removeIf(method -> !method.getName().equals(name) || method.getParameterCount() != parameters);
        if (found.isEmpty()) {
            System.err.println("There is no method `" + name + "` with " + parameters + (parameters == 1 ? " parameter." : " parameters."));
            System.exit(1);
        }
        found.sort(Comparator.comparing((Method method) -> !method.getDeclaringClass().getSimpleName().equals("Solution"))
            .thenComparing(method -> !Modifier.isPublic(method.getModifiers())));
        return found.get(0);
    }

    private static Object call(Method method, Object[] arguments) throws Throwable {
        method.setAccessible(true);
        try {
            if (Modifier.isStatic(method.getModifiers())) return method.invoke(null, arguments);
            var constructor = method.getDeclaringClass().getDeclaredConstructor();
            constructor.setAccessible(true);
            return method.invoke(constructor.newInstance(), arguments);
        } catch (InvocationTargetException thrown) {
            throw thrown.getCause();
        }
    }

    private static Object read(Type type) throws IOException {
        String line = INPUT.readLine();
        if (type == String.class) return line;
        if (type == char[].class) return line.toCharArray();
        if (type == int.class || type == Integer.class) return (int) Long.parseLong(line);
        if (type == long.class || type == Long.class) return Long.parseLong(line);
        if (type == double.class || type == Double.class) return Double.parseDouble(line);
        if (type == BigInteger.class) return new BigInteger(line);
        int count = Integer.parseInt(line);
        if (type instanceof ParameterizedType) {
            var collection = (ParameterizedType) type;
            List<Object> members = new ArrayList<>();
            while (members.size() < count) members.add(read(collection.getActualTypeArguments()[0]));
            return Set.class.isAssignableFrom((Class<?>) collection.getRawType()) ? new LinkedHashSet<>(members) : members;
        }
        Class<?> member = ((Class<?>) type).getComponentType();
        Object array = Array.newInstance(member, count);
        for (int place = 0; place < count; place++) Array.set(array, place, read(member));
        return array;
    }

    /** Those of an array or a collection, or else null. */
    private static List<Object> members(Object value) {
        List<Object> members = new ArrayList<>();
        if (value instanceof Iterable) {
            ((Iterable<?>) value).forEach(members::add);
        } else if (value != null && value.getClass().isArray()) {
            for (int place = 0; place < Array.getLength(value); place++) members.add(Array.get(value, place));
        } else {
            return null;
        }
        return members;
    }

    private static String show(Object value, boolean isInner) {
        if (value == null) return "none";
        if (value instanceof Optional) return show(((Optional<?>) value).orElse(null), isInner);
        if (value instanceof Boolean) return (Boolean) value ? "yes" : "no";
        if (value instanceof char[]) return show(new String((char[]) value), isInner);
        if (value instanceof CharSequence && isInner) return "\"" + value + "\"";
        List<Object> members = members(value);
        if (members == null) return value.toString();
        return members.stream().map(member -> show(member, true)).collect(Collectors.joining(", ", "[", "]"));
    }
}
