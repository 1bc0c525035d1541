import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;

/** Removes the signatures of the jars in a folder, since Java archives no class of a signed jar. */
final class Unsign {
  private Unsign() {}

  public static void main(String[] arguments) throws IOException {
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(Path.of(arguments[0]), "*.jar")) {
      for (Path jar : jars) {
        try (FileSystem zip = FileSystems.newFileSystem(jar);
            DirectoryStream<Path> signatures =
                Files.newDirectoryStream(zip.getPath("META-INF"), "*.{SF,RSA,DSA,EC}")) {
          for (Path signature : signatures) {
            Files.delete(signature);
          }
        }
      }
    }
  }
}
