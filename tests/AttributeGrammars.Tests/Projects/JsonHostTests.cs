namespace AttributeGrammars.Tests.Projects;

/// <summary><c>Json = true</c> where the recipe says more is involved than the serializer.</summary>
[Collection(Workshop.Name)]
[Trait("Category", Workshop.Name)]
public class JsonHostTests(Workshop workshop)
{
    private const string Shapes = """
        using AttributeGrammars;
        using System.ComponentModel.DataAnnotations;

        namespace SPACE;

        [Nonterminal, Grammar(Json = true)]
        public abstract partial record Shape
        {
            [Inherited(Copy = true)] public partial string Unit { get; }
            [Synthesized] public partial string Text { get; }
            public string Loud => Text.ToUpperInvariant();
        }

        [Production]
        public sealed partial record Square([Range(1, 9)] int Side) : Shape
        {
            void Semantics(Rules r) => r.Define(Text, () => Side + Unit);
        }

        [Production, Grammar]
        public sealed partial class Row(Shape[] parts)
        {
            [Inherited] public partial string Unit { get; }
            [Synthesized] public partial string Text { get; }
            public Shape[] Parts => parts;
            void Semantics(Rules r) => r.Define(Text, () => string.Join("+", parts.Select(part => part.Text)));
        }
        """;

    private const string Server = """
        using System.Text;
        using System.Text.Json.Nodes;
        using Microsoft.AspNetCore.Mvc;
        using Microsoft.AspNetCore.Mvc.ModelBinding;

        var builder = WebApplication.CreateBuilder();
        builder.Logging.ClearProviders();
        builder.Services.AddValidation();
        builder.Services.AddControllers(mvc => mvc.ModelMetadataDetailsProviders.Add(new SuppressChildValidationMetadataProvider(typeof(Library.Row))));
        var app = builder.Build();
        app.Urls.Add("http://127.0.0.1:0");
        app.MapControllers();
        app.MapPost("/endpoint", (Own.Row row) => row);
        await app.StartAsync();

        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(app.Urls.Single()) };
        const string Good = "{'parts':[{'$type':'Square','side':2},{'side':3,'$type':'Square'}]}";
        (string, string)[] requests = [("own", Good), ("library", Good), ("endpoint", Good), ("own", "{'parts':[{'$type':'Square'}]}"), ("endpoint", "{'parts':[{}]}"), ("square", "{'side':10}")];
        foreach (var (path, json) in requests)
        {
            var response = await client.PostAsync(path, new StringContent(json.Replace('\'', '"'), Encoding.UTF8, "application/json"));
            var body = await response.Content.ReadAsStringAsync();
            Console.WriteLine($"{(int)response.StatusCode} {(body.Contains("\"errors\"") ? JsonNode.Parse(body)!["errors"]!.AsObject().Last().Value![0] : body)}".Trim());
        }

        await app.StopAsync();

        [ApiController]
        public class Shapes : ControllerBase
        {
            [HttpPost("own")] public string Own(Own.Row row) { row.Evaluate("cm"); return row.Text; }
            [HttpPost("library")] public string Library(Library.Row row) { row.Evaluate("m"); return row.Text; }
            [HttpPost("square")] public Own.Square Square(Own.Square square) => square;
        }
        """;

    private const string WithContext = """
        using System.Text.Json;
        using System.Text.Json.Serialization;
        using AttributeGrammars;
        using Own;

        var json = JsonSerializer.Serialize(new Row([new Square(2)]), ShapeContext.Default.Row);
        var row = JsonSerializer.Deserialize(json, ShapeContext.Default.Row)!;
        row.Evaluate("cm");
        var note = new Note();
        Console.Write($"{json} {row.Text} {Tree.Contributions(note, (Page page) => page.Notes, node => node.Evaluate()).Single()}");

        [JsonSourceGenerationOptions(Converters = [typeof(TreeJsonConverter)])]
        [JsonSerializable(typeof(Row)), JsonSerializable(typeof(int))]
        internal sealed partial class ShapeContext : JsonSerializerContext;

        [Production] internal sealed partial record Page(Note Note) { [Collected] public partial IReadOnlyList<int> Notes { get; } }
        [Production] internal sealed partial record Note { void Semantics(Rules r) => r.Contribute((Page page) => page.Notes, () => 7); }
        """;

    [Fact]
    public void A_web_application_takes_trees_and_validates_only_what_their_JSON_holds()
    {
        workshop.WriteProject("web/Library/Library.csproj", "<TargetFramework>net10.0</TargetFramework>", workshop.PackageReference);
        workshop.Write("web/Library/Shapes.cs", Shapes.Replace("SPACE", "Library", StringComparison.Ordinal));
        workshop.Write("web/App/App.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk.Web">
            <PropertyGroup><TargetFramework>net10.0</TargetFramework><Nullable>enable</Nullable><ImplicitUsings>enable</ImplicitUsings><NuGetAudit>false</NuGetAudit></PropertyGroup>
            {workshop.PackageReference}<ItemGroup><ProjectReference Include="../Library/Library.csproj" /></ItemGroup>
            </Project>
            """);
        workshop.Write("web/App/Shapes.cs", Shapes.Replace("SPACE", "Own", StringComparison.Ordinal));
        workshop.Write("web/App/Program.cs", Server);

        string[] expected =
        [
            "200 2cm+3cm",
            "200 2m+3m",
            """200 {"parts":[{"$type":"Square","side":2},{"$type":"Square","side":3}]}""",
            "400 Square.Side is missing. Path: $.parts[0].side",
            "400",
            "400 The field Side must be between 1 and 9.",
        ];
        Assert.Equal(expected, workshop.Succeed("web/App", "run").ReplaceLineEndings("\n").Split('\n'));
    }

    [Needs("gcc")]
    public void A_native_program_converts_trees_through_a_context_and_reads_contributions()
    {
        workshop.WriteProject(
            "context/App.csproj",
            "<TargetFramework>net10.0</TargetFramework><OutputType>Exe</OutputType><PublishAot>true</PublishAot><InvariantGlobalization>true</InvariantGlobalization><TrimmerSingleWarn>false</TrimmerSingleWarn>",
            workshop.PackageReference);
        workshop.Write("context/Shapes.cs", Shapes.Replace("SPACE", "Own", StringComparison.Ordinal).Replace("[Range(1, 9)] ", "", StringComparison.Ordinal));
        workshop.Write("context/Program.cs", WithContext);
        workshop.Succeed("context", "publish", "-o", "native", "-warnaserror");
        Assert.Equal((0, """{"Parts":[{"$type":"Square","Side":2}]} 2cm 7"""), workshop.Run(workshop.PathOf("context/native/App"), ""));
    }

    [Fact]
    public void An_older_target_is_told_to_leave_the_option_out()
    {
        workshop.WriteProject("older/Older.csproj", "<TargetFrameworks>net8.0;netstandard2.0</TargetFrameworks><LangVersion>13</LangVersion>", workshop.PackageReference);
        workshop.Write("older/Leaf.cs", "using AttributeGrammars;\n[Production, Grammar(Json = true)] public partial class Leaf(int[] sizes);");
        var errors = workshop.Run("dotnet", "older", "build").Output.Split('\n').Where(line => line.Contains(": error ", StringComparison.Ordinal));
        Assert.Matches("ATG0041: Json = true needs .NET 8.*netstandard2.0", Assert.Single(errors.Select(line => line.Trim()).Distinct()));
    }
}
