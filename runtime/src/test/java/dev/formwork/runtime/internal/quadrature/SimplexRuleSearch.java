package dev.formwork.runtime.internal.quadrature;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Writes the resource that {@link SimplexRules} reads. Each attempt solves the moment equations with a surplus of
 * random orbits, and then drops or shrinks orbits for as long as the equations can be solved again.
 *
 * <p>Arguments: {@code FILE DIMENSION FROM_DEGREE TO_DEGREE ATTEMPTS SEED}. A rule in the file gives way only to a
 * better one.
 */
final class SimplexRuleSearch {
    /** The least barycentric coordinate that counts as inside. */
    private static final double MARGIN = 1e-4;

    /** Symmetry makes results independent of a mesh's numbering, so a rule without it must save this share. */
    private static final double WORTHWHILE_SAVING = 0.15;

    private static final int[][][] PATTERNS = {{{3}, {2, 1}, {1, 1, 1}}, {{4}, {3, 1}, {2, 2}, {2, 1, 1}, {1, 1, 1, 1}}
    };

    private final int[][] patterns;
    private final boolean symmetric;
    private final MomentEquations equations;
    private final SplittableRandom random;

    SimplexRuleSearch(int dimension, int degree, boolean symmetric, long seed) {
        patterns = PATTERNS[dimension - 2];
        this.symmetric = symmetric;
        equations = new MomentEquations(dimension, degree, symmetric);
        random = new SplittableRandom(seed);
    }

    public static void main(String[] arguments) throws IOException {
        Path file = Path.of(arguments[0]);
        int[] numbers =
                Arrays.stream(arguments).skip(1).mapToInt(Integer::parseInt).toArray();
        int dimension = numbers[0];
        for (int degree = numbers[1]; degree <= numbers[2]; degree++) {
            Map<String, List<Orbit>> rules = read(file);
            String key = dimension + " " + degree;
            List<Orbit> best =
                    new SimplexRuleSearch(dimension, degree, true, numbers[4]).improve(rules.get(key), numbers[3]);
            if (degree <= (dimension == 2 ? 7 : 4)) {
                best = new SimplexRuleSearch(dimension, degree, false, numbers[4]).improve(best, numbers[3]);
            }
            if (best != null) {
                rules.put(key, RulePolisher.polish(best, dimension, degree));
                write(file, rules);
                System.out.println(key + ": " + points(best) + " points");
            }
        }
    }

    private static Map<String, List<Orbit>> read(Path file) throws IOException {
        Map<String, List<Orbit>> rules = new TreeMap<>(Comparator.<String, Character>comparing(key -> key.charAt(0))
                .thenComparing(key -> Integer.parseInt(key.substring(2))));
        for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
            String[] halves = line.split(":", -1);
            if (halves.length == 2) {
                rules.put(
                        halves[0],
                        Arrays.stream(halves[1].split(",", -1))
                                .map(Orbit::parse)
                                .toList());
            }
        }
        return rules;
    }

    private static void write(Path file, Map<String, List<Orbit>> rules) throws IOException {
        StringBuilder text = new StringBuilder(SimplexRules.HEADER + "\n");
        rules.forEach((key, orbits) ->
                text.append(orbits.stream().map(Orbit::toString).collect(Collectors.joining(", ", key + ": ", "\n"))));
        Files.writeString(file, text);
    }

    /** Returns the best of a known rule, which may be null, and those found. Every other attempt varies the last. */
    List<Orbit> improve(List<Orbit> known, int attempts) {
        List<Orbit> best = known;
        List<Orbit> current = known != null && known.get(0).permuted == symmetric ? known : null;
        for (int attempt = 0; attempt < attempts; attempt++) {
            boolean fresh = current == null || attempt % 2 == 0;
            List<Orbit> found = equations.solve(padded(fresh ? List.of() : current));
            for (List<Orbit> smaller = found; smaller != null; smaller = shrink(found)) {
                found = smaller;
                if (margin(found) > MARGIN && (best == null || cost(found) < cost(best))) {
                    best = found;
                }
            }
            if (found != null
                    && margin(found) > MARGIN
                    && (current == null || points(found) <= points(current) * 1.03)) {
                current = found;
            }
        }
        return best;
    }

    private static double cost(List<Orbit> orbits) {
        return points(orbits) / (orbits.get(0).permuted ? 1 : 1 - WORTHWHILE_SAVING) - margin(orbits);
    }

    static int points(List<Orbit> orbits) {
        return orbits.stream().mapToInt(MomentEquations::size).sum();
    }

    private static int unknowns(List<Orbit> orbits) {
        return orbits.stream().mapToInt(orbit -> orbit.coordinates.length).sum();
    }

    private static double margin(List<Orbit> orbits) {
        return orbits.stream()
                .flatMapToDouble(orbit -> Arrays.stream(orbit.coordinates))
                .min()
                .orElseThrow();
    }

    private List<Orbit> padded(List<Orbit> start) {
        List<Orbit> orbits = new ArrayList<>(start);
        double wanted = equations.count() * (start.isEmpty() ? random.nextDouble(1, 2) : random.nextDouble(1.1, 1.5));
        do {
            int[] pattern = patterns[symmetric ? random.nextInt(patterns.length) : patterns.length - 1];
            if (symmetric && random.nextBoolean()) {
                pattern = patterns[pattern.length == 4 ? 3 : patterns.length - 1 - random.nextInt(2)];
            }
            double[] coordinates =
                    random.doubles(pattern.length).map(u -> 0.02 - Math.log(u)).toArray();
            orbits.add(MomentEquations.normalised(symmetric, pattern, coordinates, 0));
        } while (unknowns(orbits) < wanted);
        double weight = (start.isEmpty() ? 1.0 : 0.5) / points(orbits);
        orbits.replaceAll(o -> o.weight > 0 ? o : new Orbit(symmetric, o.multiplicities, o.coordinates, weight));
        return orbits;
    }

    /** Returns a solution with one orbit dropped or two of its coordinates merged, trying small changes first. */
    private List<Orbit> shrink(List<Orbit> orbits) {
        TreeMap<Double, List<Orbit>> candidates = new TreeMap<>();
        for (Orbit orbit : orbits) {
            List<Orbit> others = new ArrayList<>(orbits);
            others.remove(orbit);
            candidates.put(orbit.weight * random.nextDouble(0.3, 1), others);
            for (int a = 0; symmetric && a < orbit.coordinates.length; a++) {
                for (int b = 0; b < a; b++) {
                    List<Orbit> changed = new ArrayList<>(others);
                    changed.add(merged(orbit, a, b));
                    double gap = Math.abs(Math.sqrt(orbit.coordinates[a]) - Math.sqrt(orbit.coordinates[b]));
                    candidates.put(orbit.weight * 5 * gap * random.nextDouble(0.3, 1), changed);
                }
            }
        }
        return candidates.values().stream()
                .filter(candidate -> unknowns(candidate) >= equations.count())
                .limit(12)
                .map(equations::solve)
                .filter(solution -> solution != null && margin(solution) > MARGIN / 100)
                .findFirst()
                .orElse(null);
    }

    private static Orbit merged(Orbit orbit, int a, int b) {
        int[] multiplicities = orbit.multiplicities.clone();
        double[] coordinates = orbit.coordinates.clone();
        coordinates[b] = (coordinates[a] + coordinates[b]) / 2;
        multiplicities[b] += multiplicities[a];
        int last = coordinates.length - 1;
        coordinates[a] = coordinates[last];
        multiplicities[a] = multiplicities[last];
        Orbit shape = MomentEquations.normalised(
                true, Arrays.copyOf(multiplicities, last), Arrays.copyOf(coordinates, last), 0);
        double weight = orbit.weight * MomentEquations.size(orbit) / MomentEquations.size(shape);
        return new Orbit(true, shape.multiplicities, shape.coordinates, weight);
    }
}
