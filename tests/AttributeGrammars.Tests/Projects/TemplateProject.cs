using System.Diagnostics;

namespace AttributeGrammars.Tests.Projects;

/// <summary>A language made from the packed template, and built once. Its name is no identifier, so that each form of it differs.</summary>
public sealed class TemplateProject
{
    public const string Folder = "my-lang";

    private const string Program = "src/bin/Debug/net10.0/mylang.dll";

    private readonly Workshop workshop;

    public TemplateProject(Workshop workshop)
    {
        this.workshop = workshop;
        workshop.Succeed("", "new", "install", $"feed/AttributeGrammars.Templates.{workshop.Version}.nupkg", "--debug:custom-hive", Hive);
        workshop.Succeed("", "new", "attribute-grammar", "-n", "my-lang", "--packages", workshop.PathOf("feed"), "--debug:custom-hive", Hive);
        workshop.Succeed(Folder, "build", "-warnaserror", "-p:NuGetAudit=false");
    }

    /// <summary>Where the template is installed, apart from the machine's own.</summary>
    public string Hive => workshop.PathOf("hive");

    public (int Code, string Output) Run(params string[] arguments) => workshop.Run("dotnet", Folder, [Program, .. arguments]);

    public ProcessStartInfo Command(params string[] arguments) => workshop.Command("dotnet", Folder, [Program, .. arguments]);
}
