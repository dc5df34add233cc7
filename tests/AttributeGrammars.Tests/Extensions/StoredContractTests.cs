namespace AttributeGrammars.Tests.Extensions;

/// <summary>The libraries in <c>Version1</c> stand for those that users have published. They are never rebuilt.</summary>
public class StoredContractTests
{
    private const string Program = """
        using Extension;
        using Host;

        var page = Page.Parse("xA + next(x0) # a comment\n; (x1 + x2) & x0");
        page.Evaluate();
        Console.WriteLine(string.Join(" ", page.Items.Select(item => $"{item.Show("m")}/{item.After}/{item.Additions()}/{item.Rank()}")));
        Console.WriteLine(string.Join(", ", page.Notes));
        Console.WriteLine(Tree.Print(page.Items[1] is Also also ? new Page([also with { Left = new Add(new Number(11), new Number(12)) }]) : page));

        [Production("{Items / ';'}"), Grammar]
        sealed partial record Page(IReadOnlyList<Expr> Items) : Script(Items);

        [Production("Left '&' Right", Precedence = 2)]
        sealed partial record Also(Expr Left, Expr Right) : Add(Left, Right)
        {
            void Semantics(Rules r) => r.Define(Value, () => -base.Value);
        }

        [Aspect]
        static partial class Ranks
        {
            [Inherited(Copy = true)] public static partial int Rank(this Expr node);

            static void Semantics(Script script, Rules r) => r.Chain(script.Items, item => item.Rank(), () => 1, item => item.Rank() + 1);
        }
        """;

    private const string Output = "110m/3/2/1 -30m/6/2/2\nzero after 1, zero after 5\n(xB + xC) & x0";

    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "AttributeGrammars.Tests", "Extensions", "Version1");

    private readonly Assemblies assemblies = new();

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void Libraries_of_version_1_work_with_those_of_today(bool isHostStored, bool isExtensionStored)
    {
        Add("Host", isHostStored);
        Add("Extension", isExtensionStored, "Host");
        assemblies.Add("User", [Program], "Host", "Extension").Clean();
        Assert.Equal(Output, assemblies.Load("User").Run());
    }

    [Fact]
    public void A_host_of_version_1_still_holds_extensions_to_its_contract()
    {
        Add("Host", isStored: true);
        var user = assemblies.Add("User", ["""
            [Production] sealed partial record Counted : Host.Expr { void S(Rules r) => r.Define(Value, () => Before); }
            """], "Host");
        Assert.Contains("Value can't be had without Before", user.Single("ATG0043").Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_editor_finds_the_contract_in_a_project_that_is_not_built()
    {
        var host = Compiled.From(Sources.Compilation(Source("Host")).WithAssemblyName("Host")).Compilation.ToMetadataReference();
        var extension = Compiled.From(Sources.Compilation(Source("Extension")).WithAssemblyName("Extension").AddReferences(host)).Clean();
        var user = Compiled.From(Sources.Compilation(Program).AddReferences(host, extension.Compilation.ToMetadataReference())).Clean();
        assemblies.Add("User", user.Emit());
        Add("Host", isStored: true);
        Add("Extension", isStored: true);
        Assert.Equal(Output, assemblies.Load("User").Run());
    }

    [Theory]
    [InlineData(2, "contract", "was compiled by a later AttributeGrammars")]
    [InlineData(1, "", "is damaged")]
    [InlineData(1, @"contract assembly=Host grammar=G fingerprint=0\n  type", "is damaged")]
    [InlineData(1, @"contract assembly=Host grammar=G fingerprint=0\n type id=G name=G\n  member name=A kind=Other", "is damaged")]
    public void A_contract_that_cannot_be_read_is_one_error(int version, string text, string words)
    {
        assemblies.Add("Host", [$"[assembly: AttributeGrammars.CompilerServices.Contract({version}, \"{text}\")]"]);
        var user = assemblies.Add("User", ["[Production] sealed partial record Own;"], "Host");
        Assert.Contains(words, user.Single("ATG0044").Message, StringComparison.Ordinal);
    }

    private static string Source(string name) => File.ReadAllText(Path.Combine(Folder, $"{name}.txt"));

    private void Add(string name, bool isStored, params string[] referenced)
    {
        if (isStored)
        {
            assemblies.Add(name, File.ReadAllBytes(Path.Combine(Folder, $"{name}.dll")));
        }
        else
        {
            assemblies.Add(name, [Source(name)], referenced).Clean();
        }
    }
}
