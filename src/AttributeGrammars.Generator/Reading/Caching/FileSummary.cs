using System.Runtime.CompilerServices;
using AttributeGrammars.Core.Support;
using AttributeGrammars.Generator.Reading.Binding;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AttributeGrammars.Generator.Reading.Caching;

/// <summary>What a file declares and mentions, by spelling alone. It is made once for each version of the file.</summary>
internal sealed class FileSummary
{
    private static readonly ConditionalWeakTable<SyntaxTree, FileSummary> Known = new();
    private static long versions;

    private readonly Lazy<Contents> contents;
    private readonly Lazy<ParameterUses> parameterUses;

    private FileSummary(SyntaxTree tree)
    {
        var root = tree.GetCompilationUnitRoot();
        contents = new(() => new Contents(root));
        parameterUses = new(() => new(Types));
        HasSyntaxError = root.ContainsDiagnostics && root.GetDiagnostics().Any(found => found.Severity == DiagnosticSeverity.Error);
        IsVisibleEverywhere = root.AttributeLists.Count > 0 || root.Usings.Any(directive => directive.GlobalKeyword.RawKind != 0);
        foreach (var node in root.DescendantNodes(HoldsDeclarations))
        {
            HasFileTypes |= node is MemberDeclarationSyntax member && member.Modifiers.Any(SyntaxKind.FileKeyword);
            SetsKeep |= node is PropertyDeclarationSyntax or MethodDeclarationSyntax && HasKeepOption((MemberDeclarationSyntax)node);
            switch (node)
            {
                case BaseNamespaceDeclarationSyntax space:
                    var name = FullName(space);
                    Namespaces.Add(name);

                    // The compiler looks up the types in System by itself.
                    IsVisibleEverywhere |= name.StartsWith("System", StringComparison.Ordinal);
                    break;
                case BaseTypeDeclarationSyntax type:
                    Add(type);
                    break;
                case DelegateDeclarationSyntax declaration:
                    Declared.Add(declaration.Identifier.ValueText);
                    break;
                case MethodDeclarationSyntax { ParameterList.Parameters: [var first, ..] } when first.Modifiers.Any(SyntaxKind.ThisKeyword):
                    IsVisibleEverywhere = true;
                    break;
                case UsingDirectiveSyntax { Alias: { } alias, NamespaceOrType: var target } when NamesNodeMarker(target):
                    MarkerAliases.Add(alias.Name.Identifier.ValueText);
                    break;
            }
        }
    }

    /// <summary>Stands for this very text, without keeping it alive.</summary>
    public long Version { get; } = Interlocked.Increment(ref versions);

    public bool HasSyntaxError { get; }

    public bool HasFileTypes { get; }

    /// <summary>Whether it may declare an attribute that isn't kept.</summary>
    public bool SetsKeep { get; }

    public List<TypeDeclarationSyntax> Types { get; } = [];

    public HashSet<string> Namespaces { get; } = [];

    /// <summary>The names of its types.</summary>
    public HashSet<string> Declared { get; } = [];

    /// <summary>The names in its types' base lists.</summary>
    public HashSet<string> Extended { get; } = [];

    /// <summary>Other names that it gives to the attributes that mark a node.</summary>
    public HashSet<string> MarkerAliases { get; } = [];

    /// <summary>Whether it can change the meaning of code that names none of its types: it has global usings or extensions, say.</summary>
    public bool IsVisibleEverywhere { get; private set; }

    public ParameterUses ParameterUses => parameterUses.Value;

    public HashSet<string> Mentioned => contents.Value.Mentioned;

    /// <summary>Of its directives, and its tokens outside the bodies of methods.</summary>
    public Hash Declarations => contents.Value.Declarations;

    /// <summary>Of the bodies of methods, other than rules methods.</summary>
    public Hash Bodies => contents.Value.Bodies;

    public static FileSummary Of(SyntaxTree tree) => Known.GetValue(tree, key => new FileSummary(key));

    public static bool IsNodeMarker(string name) =>
        name is "Nonterminal" or "Production" or "Aspect" or Library.Nonterminal or Library.Production or Library.Aspect;

    public static IEnumerable<string> AttributeNames(MemberDeclarationSyntax member) =>
        member.AttributeLists.SelectMany(list => list.Attributes).Select(attribute => attribute.Name.GetLastToken().ValueText);

    /// <summary>No call is followed into such a method, so no other reading depends on its body.</summary>
    public static bool LooksLikeRules(SyntaxNode? node) =>
        node is MethodDeclarationSyntax { ParameterList.Parameters: [{ Type: { } type }] } method
        && method.ReturnType is PredefinedTypeSyntax { Keyword.ValueText: "void" }
        && type.GetLastToken().ValueText == "Rules";

    private static bool HoldsDeclarations(SyntaxNode node) =>
        node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or TypeDeclarationSyntax;

    private static bool HasKeepOption(MemberDeclarationSyntax member) =>
        member.AttributeLists.SelectMany(list => list.Attributes).Any(attribute => attribute.Argument("Keep") is not null);

    private static bool NamesNodeMarker(TypeSyntax type) => type.DescendantTokens().Any(token => IsNodeMarker(token.ValueText));

    private static string FullName(BaseNamespaceDeclarationSyntax space)
    {
        var levels = space.AncestorsAndSelf().OfType<BaseNamespaceDeclarationSyntax>().Reverse();
        return string.Join(".", levels.Select(level => level.Name.ToString()));
    }

    private void Add(BaseTypeDeclarationSyntax type)
    {
        Declared.Add(type.Identifier.ValueText);
        var inBases = type.BaseList?.DescendantTokens() ?? [];
        Extended.UnionWith(inBases.Where(token => token.IsKind(SyntaxKind.IdentifierToken)).Select(token => token.ValueText));
        if (type is TypeDeclarationSyntax declaration)
        {
            Types.Add(declaration);
            IsVisibleEverywhere |= declaration.Keyword.ValueText == "extension";
        }
    }

    private sealed class Contents
    {
        public Contents(CompilationUnitSyntax root)
        {
            var pending = new Stack<SyntaxNodeOrToken>([root]);
            while (pending.Count > 0)
            {
                var next = pending.Pop();
                if (next.AsNode() is not { } node)
                {
                    Declarations = Declarations.Add(Note(next.AsToken()));
                }
                else if (node is BlockSyntax or ArrowExpressionClauseSyntax or GlobalStatementSyntax)
                {
                    AddBody(node);
                }
                else
                {
                    foreach (var child in node.ChildNodesAndTokens().Reverse())
                    {
                        pending.Push(child);
                    }
                }
            }
        }

        public HashSet<string> Mentioned { get; } = [];

        public Hash Declarations { get; private set; }

        public Hash Bodies { get; private set; }

        private void AddBody(SyntaxNode body)
        {
            // Constructors and properties tell which names stand for which child.
            var declares = body.Parent is ConstructorDeclarationSyntax or PropertyDeclarationSyntax or AccessorDeclarationSyntax;
            var counts = !LooksLikeRules(body.Parent);
            var hash = default(Hash);
            foreach (var token in body.DescendantTokens())
            {
                var text = Note(token);
                hash = counts ? hash.Add(text) : hash;
            }

            Bodies = Bodies.Add(hash.Value);
            Declarations = Declarations.Add(declares ? hash.Value : 0);
        }

        private string Note(SyntaxToken token)
        {
            if (token.IsKind(SyntaxKind.IdentifierToken))
            {
                Mentioned.Add(token.ValueText);
            }

            if (token.HasStructuredTrivia)
            {
                foreach (var directive in token.LeadingTrivia.Where(trivia => trivia.IsDirective))
                {
                    Declarations = Declarations.Add(directive.ToString());
                }
            }

            return token.Text;
        }
    }
}
