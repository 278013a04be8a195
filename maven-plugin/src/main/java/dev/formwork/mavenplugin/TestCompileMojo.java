package dev.formwork.mavenplugin;

import java.io.File;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Compiles the form files of the tests to Java classes, and adds those to the test sources. */
@Mojo(name = "testCompile", defaultPhase = LifecyclePhase.GENERATE_TEST_SOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven fills the fields.
public final class TestCompileMojo extends FormsMojo {
    /** The root of the form files. A file's folder gives its package. */
    @Parameter(defaultValue = "${project.basedir}/src/test/forms")
    private File testSourceDirectory;

    /** The root of the generated sources. */
    @Parameter(defaultValue = "${project.build.directory}/generated-test-sources/forms")
    private File testOutputDirectory;

    /** Whether the build leaves out the tests altogether. */
    @Parameter(property = "maven.test.skip", defaultValue = "false")
    private boolean skipTestSources;

    @Override
    public void execute() throws MojoFailureException {
        if (!skipTestSources && generate(testSourceDirectory, testOutputDirectory)) {
            project.addTestCompileSourceRoot(testOutputDirectory.getPath());
        }
    }
}
