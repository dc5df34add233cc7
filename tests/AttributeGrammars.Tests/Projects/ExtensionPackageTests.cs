namespace AttributeGrammars.Tests.Projects;

/// <summary>The sample of extensions, as those who publish and use its parts would build it.</summary>
[Collection(Workshop.Name)]
[Trait("Category", Workshop.Name)]
public class ExtensionPackageTests(Workshop workshop)
{
    private const string Strict =
        "<TreatWarningsAsErrors>true</TreatWarningsAsErrors><AnalysisMode>All</AnalysisMode><IsAotCompatible>true</IsAotCompatible>";
    private const string Usings = """<ItemGroup><Using Include="AttributeGrammars" /></ItemGroup>""";

    [Fact]
    public void A_program_combines_the_packages_of_two_extensions_that_never_met()
    {
        const string OfHost = """<ItemGroup><ProjectReference Include="../Formulas/Formulas.csproj" /></ItemGroup>""";
        WriteLibrary("Formulas", workshop.PackageReference);
        WriteLibrary("Shorthands", OfHost + workshop.PackageReference);
        WriteLibrary("Costs", OfHost + workshop.PackageReference);
        workshop.Write("extensions/Libraries.slnx", """<Solution><Project Path="Formulas/Formulas.csproj" /><Project Path="Shorthands/Shorthands.csproj" /><Project Path="Costs/Costs.csproj" /></Solution>""");
        workshop.Succeed("extensions", "pack", "Libraries.slnx", "-o", workshop.PathOf("feed"));

        string[] packages = ["AttributeGrammars", "Sample.Shorthands", "Sample.Costs"];
        var references = packages.Select(package => $"""<PackageReference Include="{package}" Version="{workshop.Version}" />""");
        WriteProject("Estimate", "<OutputType>Exe</OutputType>", $"<ItemGroup>{string.Concat(references)}</ItemGroup>");
        workshop.Succeed("extensions/Estimate", "build", "-o", "out");
        Assert.Equal((0, "value 10, cost 10, names at once 2"), workshop.Run("dotnet", "extensions/Estimate", "out/Estimate.dll"));
        Assert.Equal((1, "12: 'y' has no value."), workshop.Run("dotnet", "extensions/Estimate", "out/Estimate.dll", "square(2 - y)"));
    }

    private void WriteLibrary(string name, string references) =>
        WriteProject(name, $"<PackageId>Sample.{name}</PackageId><PackageVersion>{workshop.Version}</PackageVersion>", references);

    private void WriteProject(string name, string properties, string references)
    {
        workshop.WriteProject(
            $"extensions/{name}/{name}.csproj", $"<TargetFramework>net10.0</TargetFramework>{Strict}{properties}", references + Usings);
        foreach (var file in Directory.GetFiles(Path.Combine(Repository.Root, "samples", "Extensions", name), "*.cs"))
        {
            workshop.Write($"extensions/{name}/{Path.GetFileName(file)}", File.ReadAllText(file));
        }
    }
}
