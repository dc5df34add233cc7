using System.Collections.Immutable;
using AttributeGrammars.Core.Model;
using Microsoft.CodeAnalysis;
using static Microsoft.CodeAnalysis.DiagnosticSeverity;

namespace AttributeGrammars.Generator.Diagnostics;

/// <summary>One descriptor for each <see cref="Problem"/>. Findings bring their own messages.</summary>
internal static class Descriptors
{
    private const string Category = "AttributeGrammars";
    private const string Help = "docs/diagnostics.md#";

    private static readonly DiagnosticDescriptor Circular =
        new("ATG0001", "An attribute depends on itself", "{0}", Category, Error, true, helpLinkUri: Help + "atg0001");

    private static readonly DiagnosticDescriptor ApparentlyCircular =
        new("ATG0002", "The grammar looks circular, though no tree has a cycle", "{0}", Category, Warning, true,
            helpLinkUri: Help + "atg0002");

    private static readonly DiagnosticDescriptor MissingRule =
        new("ATG0003", "A rule is missing", "{0}", Category, Error, true, helpLinkUri: Help + "atg0003");

    private static readonly DiagnosticDescriptor DuplicateRule =
        new("ATG0004", "An attribute has two rules", "{0}", Category, Error, true, helpLinkUri: Help + "atg0004");

    private static readonly DiagnosticDescriptor ForbiddenTarget =
        new("ATG0005", "A rule defines what its production may not", "{0}", Category, Error, true, helpLinkUri: Help + "atg0005");

    private static readonly DiagnosticDescriptor WrongType =
        new("ATG0006", "A rule's value has the wrong type", "{0}", Category, Error, true, helpLinkUri: Help + "atg0006");

    private static readonly DiagnosticDescriptor NeedsOnDemand =
        new("ATG0007", "A rule needs on-demand evaluation", "{0}", Category, Error, true, helpLinkUri: Help + "atg0007");

    private static readonly DiagnosticDescriptor OutsideClass =
        new("ATG0008", "The grammar is outside its required class", "{0}", Category, Error, true, helpLinkUri: Help + "atg0008");

    private static readonly DiagnosticDescriptor Class =
        new("ATG0009", "The grammar's class", "{0}", Category, Info, true, helpLinkUri: Help + "atg0009");

    private static readonly DiagnosticDescriptor PossiblyCircular =
        new("ATG0010", "An attribute may depend on itself", "{0}", Category, Warning, true, helpLinkUri: Help + "atg0010");

    private static readonly DiagnosticDescriptor Unplanned =
        new("ATG0011", "The grammar is too complex to schedule", "{0}", Category, Warning, true, helpLinkUri: Help + "atg0011");

    private static readonly DiagnosticDescriptor NoProduction =
        new("ATG0012", "A nonterminal has no production", "{0}", Category, Warning, true, helpLinkUri: Help + "atg0012");

    private static readonly DiagnosticDescriptor NoFiniteTree =
        new("ATG0013", "A nonterminal has no finite tree", "{0}", Category, Warning, true, helpLinkUri: Help + "atg0013");

    private static readonly DiagnosticDescriptor Unreachable =
        new("ATG0014", "A nonterminal is unreachable", "{0}", Category, Warning, true, helpLinkUri: Help + "atg0014");

    private static readonly DiagnosticDescriptor MaybeNull =
        new("ATG0015", "A rule's value may be null", "{0}", Category, Warning, true, helpLinkUri: Help + "atg0015");

    private static readonly DiagnosticDescriptor NotKept =
        new("ATG0016", "An attribute that isn't kept is read outside the rules", "{0}", Category, Error, true,
            helpLinkUri: Help + "atg0016");

    private static readonly DiagnosticDescriptor NotAChild =
        new("ATG0017", "A member holds nodes that are not children", "{0}", Category, Warning, true, helpLinkUri: Help + "atg0017");

    private static readonly DiagnosticDescriptor MovedName =
        new("ATG0018", "Names change places", "{0}", Category, Warning, true, helpLinkUri: Help + "atg0018");

    private static readonly DiagnosticDescriptor EvaluatedClone =
        new("ATG0019", "A clone keeps the attributes of its original", "{0}", Category, Warning, true, helpLinkUri: Help + "atg0019");

    private static readonly DiagnosticDescriptor NotPartial =
        new("ATG0020", "A node type must be partial", "{0}", Category, Error, true, helpLinkUri: Help + "atg0020");

    private static readonly DiagnosticDescriptor NotANode =
        new("ATG0021", "A type is not marked as a node", "{0}", Category, Error, true, helpLinkUri: Help + "atg0021");

    private static readonly DiagnosticDescriptor UnsupportedNode =
        new("ATG0022", "A type can't be a node", "{0}", Category, Error, true, helpLinkUri: Help + "atg0022");

    private static readonly DiagnosticDescriptor UnclearConstructor =
        new("ATG0023", "A constructor doesn't show the right-hand side", "{0}", Category, Error, true, helpLinkUri: Help + "atg0023");

    private static readonly DiagnosticDescriptor MalformedAttribute =
        new("ATG0024", "An attribute is declared wrongly", "{0}", Category, Error, true, helpLinkUri: Help + "atg0024");

    private static readonly DiagnosticDescriptor MalformedRule =
        new("ATG0025", "A rule is written wrongly", "{0}", Category, Error, true, helpLinkUri: Help + "atg0025");

    private static readonly DiagnosticDescriptor OtherAssembly =
        new("ATG0026", "A grammar can't span assemblies", "{0}", Category, Error, true, helpLinkUri: Help + "atg0026");

    private static readonly DiagnosticDescriptor OldLanguage =
        new("ATG0027", "The language version is too old", "{0}", Category, Error, true, helpLinkUri: Help + "atg0027");

    private static readonly DiagnosticDescriptor InvisibleToGenerator =
        new("ATG0028", "A rule depends on generated code", "{0}", Category, Error, true, helpLinkUri: Help + "atg0028");

    private static readonly DiagnosticDescriptor NameTaken =
        new("ATG0029", "A name is taken", "{0}", Category, Error, true, helpLinkUri: Help + "atg0029");

    private static readonly DiagnosticDescriptor ConflictingOptions =
        new("ATG0030", "A grammar's options conflict", "{0}", Category, Error, true, helpLinkUri: Help + "atg0030");

    private static readonly DiagnosticDescriptor HiddenFileType =
        new("ATG0031", "A rule calls a member of a file type without naming it", "{0}", Category, Warning, true,
            helpLinkUri: Help + "atg0031");

    private static readonly DiagnosticDescriptor ChildWithTwoNames =
        new("ATG0032", "A rule tells apart what is one child", "{0}", Category, Warning, true, helpLinkUri: Help + "atg0032");

    private static readonly DiagnosticDescriptor OutdatedLibrary =
        new("ATG0033", "A library must be rebuilt", "{0}", Category, Error, true, helpLinkUri: Help + "atg0033");

    private static readonly DiagnosticDescriptor WrongForward =
        new("ATG0034", "A Forward can't stand for its node", "{0}", Category, Error, true, helpLinkUri: Help + "atg0034");

    private static readonly DiagnosticDescriptor SecondForward =
        new("ATG0035", "A production forwards twice", "{0}", Category, Error, true, helpLinkUri: Help + "atg0035");

    private static readonly DiagnosticDescriptor NoBaseRule =
        new("ATG0036", "A rule refines one that isn't there", "{0}", Category, Error, true, helpLinkUri: Help + "atg0036");

    private static readonly DiagnosticDescriptor MisplacedCompute =
        new("ATG0037", "An attribute can't wait for a read", "{0}", Category, Error, true, helpLinkUri: Help + "atg0037");

    private static readonly DiagnosticDescriptor ReusedChild =
        new("ATG0038", "A computed child holds another child", "{0}", Category, Warning, true, helpLinkUri: Help + "atg0038");

    private static readonly DiagnosticDescriptor LostContribution =
        new("ATG0039", "A contribution can never arrive", "{0}", Category, Warning, true, helpLinkUri: Help + "atg0039");

    private static readonly DiagnosticDescriptor QuadraticRule =
        new("ATG0040", "A rule goes through a list for each element", "{0}", Category, Warning, true, helpLinkUri: Help + "atg0040");

    private static readonly DiagnosticDescriptor InternalError =
        new("ATG0099", "AttributeGrammars failed", "{0}", Category, Error, true, helpLinkUri: Help + "atg0099");

    private static readonly DiagnosticDescriptor ParserConflict =
        new("ATG0100", "The parser has a conflict", "{0}", Category, Error, true, helpLinkUri: Help + "atg0100");

    private static readonly DiagnosticDescriptor MalformedSyntax =
        new("ATG0101", "A syntax string is malformed", "{0}", Category, Error, true, helpLinkUri: Help + "atg0101");

    private static readonly DiagnosticDescriptor UnsupportedPattern =
        new("ATG0102", "A token pattern is not supported", "{0}", Category, Error, true, helpLinkUri: Help + "atg0102");

    private static readonly DiagnosticDescriptor UnconvertibleToken =
        new("ATG0103", "A token can't be converted", "{0}", Category, Error, true, helpLinkUri: Help + "atg0103");

    private static readonly DiagnosticDescriptor MissingSyntax =
        new("ATG0104", "Syntax is missing", "{0}", Category, Error, true, helpLinkUri: Help + "atg0104");

    private static readonly DiagnosticDescriptor UnmatchableToken =
        new("ATG0105", "A token can never match", "{0}", Category, Warning, true, helpLinkUri: Help + "atg0105");

    public static ImmutableArray<DiagnosticDescriptor> All { get; } = ImmutableArray.Create(
        Circular, ApparentlyCircular, MissingRule, DuplicateRule, ForbiddenTarget, WrongType, NeedsOnDemand, OutsideClass, Class,
        PossiblyCircular, Unplanned, NoProduction, NoFiniteTree, Unreachable, MaybeNull, NotKept, NotPartial, NotANode, UnsupportedNode,
        UnclearConstructor, MalformedAttribute, MalformedRule, OtherAssembly, OldLanguage, InvisibleToGenerator, NameTaken,
        ConflictingOptions, InternalError, ParserConflict, MalformedSyntax, UnsupportedPattern, UnconvertibleToken, MissingSyntax,
        UnmatchableToken, NotAChild, MovedName, EvaluatedClone, HiddenFileType, ChildWithTwoNames, OutdatedLibrary,
        WrongForward, SecondForward, NoBaseRule, MisplacedCompute, ReusedChild, LostContribution, QuadraticRule);

    public static DiagnosticDescriptor Of(Problem problem) => All.First(descriptor => descriptor.Id == problem.Id());
}
