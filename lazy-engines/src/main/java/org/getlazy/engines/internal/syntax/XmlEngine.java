package org.getlazy.engines.internal.syntax;

import java.util.regex.Pattern;
import org.getlazy.core.engine.EngineException;
import org.getlazy.core.engine.EngineMeta;
import org.getlazy.core.engine.EngineRequest;
import org.getlazy.core.engine.EngineResult;

/** Checks that XML is well-formed, without reading any other file or address. Thread-safe. */
public final class XmlEngine implements SelfContainedEngine {
  private static final EngineMeta META =
      EngineMeta.linter(
          "XML",
          "SVG",
          "XSLT",
          "XML Property List",
          "Maven POM",
          "Ant Build System",
          "COLLADA",
          "XPages",
          "XProc",
          "LabVIEW",
          "Web Ontology Language");

  /** Names that no other format uses. Any other file has to start like XML. */
  private static final Pattern ALWAYS_XML = Pattern.compile(".*\\.(?:xml|svg|xsd|xslt?|wsdl)");

  /** Markup that embeds HTML or scripts, and whose own tools accept more than XML. */
  private static final Pattern LENIENT_MARKUP = Pattern.compile(".*\\.(?:mjml|pt|ux|wsf)");

  private static final Pattern STARTS_LIKE_XML = Pattern.compile("\\s*+<");

  @Override
  public EngineMeta meta() {
    return META;
  }

  @Override
  public EngineResult analyze(EngineRequest request) throws EngineException, InterruptedException {
    // An XML declaration proves that it is XML, even for a Qt translation named like TypeScript.
    boolean declaresItself = request.file().text().startsWith("<?xml");
    CandidateFile file =
        new CandidateFile(request, declaresItself ? EngineMeta.allLanguages() : META);
    return file.check(XmlSyntax::issuesIn, () -> isAnotherFormat(file));
  }

  private static boolean isAnotherFormat(CandidateFile file) {
    return file.isNamed(LENIENT_MARKUP)
        || !(file.isNamed(ALWAYS_XML) || STARTS_LIKE_XML.matcher(file.text()).lookingAt())
        || Templates.isTemplate(file.text());
  }
}
