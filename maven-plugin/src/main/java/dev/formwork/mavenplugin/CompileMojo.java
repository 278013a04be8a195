package dev.formwork.mavenplugin;

import java.io.File;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Compiles form files to Java classes, and adds those to the main sources. */
@Mojo(name = "compile", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven fills the fields.
public final class CompileMojo extends FormsMojo {
    /** The root of the form files. A file's folder gives its package. */
    @Parameter(defaultValue = "${project.basedir}/src/main/forms")
    private File sourceDirectory;

    /** The root of the generated sources. */
    @Parameter(defaultValue = "${project.build.directory}/generated-sources/forms")
    private File outputDirectory;

    @Override
    public void execute() throws MojoFailureException {
        if (generate(sourceDirectory, outputDirectory)) {
            project.addCompileSourceRoot(outputDirectory.getPath());
        }
    }
}
