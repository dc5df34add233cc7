using System.Collections.Immutable;
using AttributeGrammars.Core.Model;
using Microsoft.CodeAnalysis;
using static Microsoft.CodeAnalysis.DiagnosticSeverity;

namespace AttributeGrammars.Generator.Diagnostics;

/// <summary>One descriptor for each <see cref="Problem"/>, which describes the cause and the fix. Findings bring messages.</summary>
internal static class Descriptors
{
    private const string Category = "AttributeGrammars";

    private static readonly DiagnosticDescriptor Circular = new(
        "ATG0001", "An attribute depends on itself", "{0}", Category, Error, true,
        "In some tree an attribute needs its own value, so that tree can't be evaluated. Remove one read on the cycle. If the cycle "
        + "is meant, set Evaluation = Evaluation.OnDemand in [Grammar], and give one of its attributes a Fixpoint.",
        HelpLinks.To(Problem.Circular));

    private static readonly DiagnosticDescriptor ApparentlyCircular = new(
        "ATG0002", "The grammar looks circular, though no tree has a cycle", "{0}", Category, Warning, true,
        "The dependencies of all of a nonterminal's productions, taken together, form a cycle that no one tree has. Break it, or "
        + "accept it with [Grammar(Require = GrammarClass.NonCircular)].",
        HelpLinks.To(Problem.ApparentlyCircular));

    private static readonly DiagnosticDescriptor MissingRule = new(
        "ATG0003", "A rule is missing", "{0}", Category, Error, true,
        "A production must define each of its synthesized attributes and each inherited attribute of its children, and a Copy or a "
        + "Chain needs a source above it. Add the rule that the message shows, or apply the code fix.",
        HelpLinks.To(Problem.MissingRule));

    private static readonly DiagnosticDescriptor DuplicateRule = new(
        "ATG0004", "An attribute has two rules", "{0}", Category, Error, true,
        "One type gives two rules for the same attribute. Remove one of them.",
        HelpLinks.To(Problem.DuplicateRule));

    private static readonly DiagnosticDescriptor ForbiddenTarget = new(
        "ATG0005", "A rule defines what its production may not", "{0}", Category, Error, true,
        "A production defines only its own synthesized attributes and its children's inherited ones. Move the rule to the production "
        + "that the message names, or change the attribute's direction. For a list, use DefineEach or Chain.",
        HelpLinks.To(Problem.ForbiddenTarget));

    private static readonly DiagnosticDescriptor WrongType = new(
        "ATG0006", "A rule's value has the wrong type", "{0}", Category, Error, true,
        "The rule's value has no implicit conversion to the attribute's type. Convert the value, or change the type.",
        HelpLinks.To(Problem.WrongType));

    private static readonly DiagnosticDescriptor NeedsOnDemand = new(
        "ATG0007", "A rule needs on-demand evaluation", "{0}", Category, Error, true,
        "A schedule that is made at compile time can't serve fixed points, contributions with 'to', remembered attributes with "
        + "parameters, or reads of distant nodes. Pass the value along in attributes, or set Evaluation = Evaluation.OnDemand in "
        + "[Grammar].",
        HelpLinks.To(Problem.NeedsOnDemand));

    private static readonly DiagnosticDescriptor OutsideClass = new(
        "ATG0008", "The grammar is outside its required class", "{0}", Category, Error, true,
        "A rule keeps the grammar out of the class that Require names in [Grammar]. Change that rule, or require the class that the "
        + "message names.",
        HelpLinks.To(Problem.OutsideClass));

    private static readonly DiagnosticDescriptor Class = new(
        "ATG0009", "The grammar's class", "{0}", Category, Info, true,
        "This gives the simplest class that the grammar is in, and how often its nodes are visited. There is nothing to fix.",
        HelpLinks.To(Problem.Class));

    private static readonly DiagnosticDescriptor PossiblyCircular = new(
        "ATG0010", "An attribute may depend on itself", "{0}", Category, Warning, true,
        "Some tree has a cycle on which a read is conditional, and evaluation throws if all its reads are made. Break the cycle, or "
        + "give one of its attributes a Fixpoint. If the conditions exclude each other, suppress this warning at the rule.",
        HelpLinks.To(Problem.PossiblyCircular));

    private static readonly DiagnosticDescriptor Unplanned = new(
        "ATG0011", "The grammar is too complex to schedule", "{0}", Category, Warning, true,
        "No static schedule was found within the limits, so the grammar is evaluated on demand, which is slower. Simplify the "
        + "dependencies that the message points at, or set Evaluation = Evaluation.OnDemand in [Grammar].",
        HelpLinks.To(Problem.Unplanned));

    private static readonly DiagnosticDescriptor NoProduction = new(
        "ATG0012", "A nonterminal has no production", "{0}", Category, Warning, true,
        "No production derives from the nonterminal, so none of its nodes can exist. Derive a [Production] from it, or remove it.",
        HelpLinks.To(Problem.NoProduction));

    private static readonly DiagnosticDescriptor NoFiniteTree = new(
        "ATG0013", "A nonterminal has no finite tree", "{0}", Category, Warning, true,
        "Each of the nonterminal's productions needs a child whose recursion never ends. Add a production that ends it, or make that "
        + "child optional or a list.",
        HelpLinks.To(Problem.NoFiniteTree));

    private static readonly DiagnosticDescriptor Unreachable = new(
        "ATG0014", "A nonterminal is unreachable", "{0}", Category, Warning, true,
        "No tree of a start symbol can hold a node of this type. Use it as a child, mark it [Grammar] to make it a start symbol too, "
        + "or remove it.",
        HelpLinks.To(Problem.Unreachable));

    private static readonly DiagnosticDescriptor MaybeNull = new(
        "ATG0015", "A rule's value may be null", "{0}", Category, Warning, true,
        "A value may be null where its type says that it never is. Give a value for that case with ??, make the attribute's type "
        + "nullable, or add ! if null can't occur.",
        HelpLinks.To(Problem.MaybeNull));

    private static readonly DiagnosticDescriptor NotKept = new(
        "ATG0016", "An attribute that isn't kept is read outside the rules", "{0}", Category, Error, true,
        "An attribute with Keep = false has no value once the rules have run. Remove Keep = false, or read an attribute that is kept.",
        HelpLinks.To(Problem.NotKept));

    private static readonly DiagnosticDescriptor NotAChild = new(
        "ATG0017", "A member holds nodes that are not children", "{0}", Category, Warning, true,
        "Nodes in this member are not evaluated with the tree, so their contributions and effects are lost. Take them as a "
        + "constructor parameter that is a node or a list of nodes, or mark the member [Terminal] if they are plain values.",
        HelpLinks.To(Problem.NotAChild));

    private static readonly DiagnosticDescriptor MovedName = new(
        "ATG0018", "Names change places", "{0}", Category, Warning, true,
        "The elements of a tuple, or an attribute's parameters, have the same names in another order than where the value comes from, "
        + "and C# goes by position. Put the names in the same order, or build the value from its parts.",
        HelpLinks.To(Problem.MovedName));

    private static readonly DiagnosticDescriptor EvaluatedClone = new(
        "ATG0019", "A clone keeps the attributes of its original", "{0}", Category, Warning, true,
        "The MemberwiseClone of object copies a node's attribute values too. Call the node type's own MemberwiseClone, without "
        + "'base.', or use Tree.Copy.",
        HelpLinks.To(Problem.EvaluatedClone));

    private static readonly DiagnosticDescriptor NotPartial = new(
        "ATG0020", "A node type must be partial", "{0}", Category, Error, true,
        "Code is generated into each node type. Add 'partial' to it, and to each type that contains it.",
        HelpLinks.To(Problem.NotPartial));

    private static readonly DiagnosticDescriptor NotANode = new(
        "ATG0021", "A type is not marked as a node", "{0}", Category, Error, true,
        "The type derives from a node type, declares attributes, gives rules or has [Grammar], but it is no node. Mark it "
        + "[Nonterminal] or [Production].",
        HelpLinks.To(Problem.NotANode));

    private static readonly DiagnosticDescriptor UnsupportedNode = new(
        "ATG0022", "A type can't be a node", "{0}", Category, Error, true,
        "A node type can't be generic or a 'file' type, nor lie in one. A nonterminal must be abstract, and a production must not. "
        + "Change the declaration as the message says.",
        HelpLinks.To(Problem.UnsupportedNode));

    private static readonly DiagnosticDescriptor UnclearConstructor = new(
        "ATG0023", "A constructor doesn't show the right-hand side", "{0}", Category, Error, true,
        "A production's children are the parameters of one constructor, and each must be stored. Let other constructors call that "
        + "one, assign each child to a property or a field, and use an empty list in place of null.",
        HelpLinks.To(Problem.UnclearConstructor));

    private static readonly DiagnosticDescriptor MalformedAttribute = new(
        "ATG0024", "An attribute is declared wrongly", "{0}", Category, Error, true,
        "An attribute is a get-only partial property or a partial method of an instance, and its options must fit its type. Change "
        + "the declaration as the message says.",
        HelpLinks.To(Problem.MalformedAttribute));

    private static readonly DiagnosticDescriptor MalformedRule = new(
        "ATG0025", "A rule is written wrongly", "{0}", Category, Error, true,
        "A rules method is read at compile time and never runs, so it holds only calls such as r.Define, and local functions. Move "
        + "other code into a rule's lambda or a helper method, and let each target just name an attribute.",
        HelpLinks.To(Problem.MalformedRule));

    private static readonly DiagnosticDescriptor OtherAssembly = new(
        "ATG0026", "A grammar can't span assemblies", "{0}", Category, Error, true,
        "The evaluator of another assembly's grammar is compiled already, so no production or rule can be added to it. Move this code "
        + "into that assembly, or hold its node as a plain value and call its Evaluate in a rule.",
        HelpLinks.To(Problem.OtherAssembly));

    private static readonly DiagnosticDescriptor OldLanguage = new(
        "ATG0027", "The language version is too old", "{0}", Category, Error, true,
        "Attributes are partial properties, which need C# 13. Set LangVersion to 13 or later in the project file. That works with "
        + "every target framework.",
        HelpLinks.To(Problem.OldLanguage));

    private static readonly DiagnosticDescriptor InvisibleToGenerator = new(
        "ATG0028", "A rule depends on generated code", "{0}", Category, Error, true,
        "No source generator sees what generators write, and this code can't be understood without a generated name. Read the "
        + "attributes in the rule itself and hand their values to a helper method, or declare a partial part of the generated type "
        + "yourself.",
        HelpLinks.To(Problem.InvisibleToGenerator));

    private static readonly DiagnosticDescriptor NameTaken = new(
        "ATG0029", "A name is taken", "{0}", Category, Error, true,
        "The name is that of an attribute in a base type or of a generated member such as Evaluate or Parse, or it starts with two "
        + "underscores. Rename the member. To give a base's attribute another value, write a rule for it.",
        HelpLinks.To(Problem.NameTaken));

    private static readonly DiagnosticDescriptor ConflictingOptions = new(
        "ATG0030", "A grammar's options conflict", "{0}", Category, Error, true,
        "Two start symbols of one grammar disagree on an option, two options exclude each other, or contributions to one collection "
        + "name different types of one node. Keep one of the two.",
        HelpLinks.To(Problem.ConflictingOptions));

    private static readonly DiagnosticDescriptor HiddenFileType = new(
        "ATG0031", "A rule calls a member of a file type without naming it", "{0}", Category, Warning, true,
        "C# would call an extension in a 'file' type here, which the generated copy of the rule can't reach, so the rule throws. Make "
        + "that type internal, or move the code into a helper method.",
        HelpLinks.To(Problem.HiddenFileType));

    private static readonly DiagnosticDescriptor ChildWithTwoNames = new(
        "ATG0032", "A rule tells apart what is one child", "{0}", Category, Warning, true,
        "One child stands at two places that get different values, or a rule's target is a virtual property that may return something "
        + "else. Pass Tree.Copy of the child for one of the places, or name the child itself in the rule.",
        HelpLinks.To(Problem.ChildWithTwoNames));

    private static readonly DiagnosticDescriptor OutdatedLibrary = new(
        "ATG0033", "A library must be rebuilt", "{0}", Category, Error, true,
        "A referenced library has a grammar that an earlier version of AttributeGrammars compiled, and its nodes would fail to load. "
        + "Rebuild or update that library, or stay with the version that compiled it.",
        HelpLinks.To(Problem.OutdatedLibrary));

    private static readonly DiagnosticDescriptor WrongForward = new(
        "ATG0034", "A Forward can't stand for its node", "{0}", Category, Error, true,
        "A child with Forward = true must be a property that is always one node of its parent's own hierarchy. Give both types a "
        + "common nonterminal, or use HigherOrder in place of Forward.",
        HelpLinks.To(Problem.WrongForward));

    private static readonly DiagnosticDescriptor SecondForward = new(
        "ATG0035", "A production forwards twice", "{0}", Category, Error, true,
        "A type and its bases have two attributes with Forward = true, but only one child can stand for a node. Choose between the "
        + "two in one rule, or make one of them HigherOrder.",
        HelpLinks.To(Problem.SecondForward));

    private static readonly DiagnosticDescriptor NoBaseRule = new(
        "ATG0036", "A rule refines one that isn't there", "{0}", Category, Error, true,
        "The rule for X reads base.X, but no base type has a rule for X or forwards it. Give a default rule in a base, or write the "
        + "whole value here.",
        HelpLinks.To(Problem.NoBaseRule));

    private static readonly DiagnosticDescriptor MisplacedCompute = new(
        "ATG0037", "An attribute can't wait for a read", "{0}", Category, Error, true,
        "Compute fits only a synthesized attribute that is kept and ends no chain, and OnEveryRead fits no computed child or fixed "
        + "point. Remove Compute, or the option that it clashes with.",
        HelpLinks.To(Problem.MisplacedCompute));

    private static readonly DiagnosticDescriptor ReusedChild = new(
        "ATG0038", "A computed child holds another child", "{0}", Category, Warning, true,
        "The computed child gets a copy of a real child, which is then evaluated twice, and nesting doubles the time at each level. "
        + "Mark the parameter [Terminal], or write Tree.Copy if a rule must read the child first.",
        HelpLinks.To(Problem.ReusedChild));

    private static readonly DiagnosticDescriptor LostContribution = new(
        "ATG0039", "A contribution can never arrive", "{0}", Category, Warning, true,
        "No tree has a node of the collector's type around this contributor, so its items are dropped. Name a collection of a node "
        + "that encloses it, set Contributes = true on the computed child that holds it, or on demand give the rule a 'to'.",
        HelpLinks.To(Problem.LostContribution));

    private static readonly DiagnosticDescriptor QuadraticRule = new(
        "ATG0040", "A rule goes through a list for each element", "{0}", Category, Warning, true,
        "The lambda runs once for each element of a list and goes through a list each time, which takes quadratic time. Compute the "
        + "value once in an attribute of the parent, or use Chain.",
        HelpLinks.To(Problem.QuadraticRule));

    private static readonly DiagnosticDescriptor NoJson = new(
        "ATG0041", "A node can't be written as JSON, or read back", "{0}", Category, Error, true,
        "With Json = true, a node is written as the values of its constructor's parameters and its settable properties, and is read "
        + "back through those. Keep each parameter, mark other properties [JsonIgnore], remove attributes that have no effect, and "
        + "target .NET 8 or later.",
        HelpLinks.To(Problem.NoJson));

    private static readonly DiagnosticDescriptor NotPublic = new(
        "ATG0042", "An extension can't name a type that it needs", "{0}", Category, Error, true,
        "In an extensible grammar, other assemblies hold the public nodes and derive from the unsealed ones, so they must be able to "
        + "name what those need. Make that type public, or seal the production.",
        HelpLinks.To(Problem.NotPublic));

    private static readonly DiagnosticDescriptor OutsideContract = new(
        "ATG0043", "The host's contract doesn't allow this", "{0}", Category, Error, true,
        "A production of an extension may depend on, need and contribute only what the host's productions of the same type do, "
        + "because the host and other extensions rely on that. Do without it, or move it to an aspect.",
        HelpLinks.To(Problem.OutsideContract));

    private static readonly DiagnosticDescriptor OtherContract = new(
        "ATG0044", "The referenced parts of a grammar don't fit together", "{0}", Category, Error, true,
        "An extension was compiled against another contract than its host has now, or a contract can't be read. Rebuild the "
        + "extension, or reference the version of the host that it was built for.",
        HelpLinks.To(Problem.OtherContract));

    private static readonly DiagnosticDescriptor InternalError = new(
        "ATG0099", "AttributeGrammars failed", "{0}", Category, Error, true,
        "The generator met an exception of its own, so the grammar's members throw. If it ran out of stack, split the most deeply "
        + "nested rule. Otherwise report the message, with the type that it names.",
        HelpLinks.To(Problem.InternalError));

    private static readonly DiagnosticDescriptor ParserConflict = new(
        "ATG0100", "The parser has a conflict", "{0}", Category, Error, true,
        "The next token doesn't decide between two readings of the text in the message. Give the productions a Precedence, add a "
        + "token that tells them apart, let one production read both, or set Parser = ParserKind.Glr in [Grammar].",
        HelpLinks.To(Problem.ParserConflict));

    private static readonly DiagnosticDescriptor MalformedSyntax = new(
        "ATG0101", "A syntax string is malformed", "{0}", Category, Error, true,
        "The syntax string has an open bracket or quote, or doesn't fit the constructor's parameters. Change the underlined part, or "
        + "the parameter. A list stands in braces, and a parameter in square brackets must allow for being absent.",
        HelpLinks.To(Problem.MalformedSyntax));

    private static readonly DiagnosticDescriptor UnsupportedPattern = new(
        "ATG0102", "A token pattern is not supported", "{0}", Category, Error, true,
        "Patterns become one finite automaton, so none may match empty text, or use anchors, lookaround, backreferences or lazy "
        + "quantifiers. Rewrite the pattern, or match only the token's opening and go on in a Scan method.",
        HelpLinks.To(Problem.UnsupportedPattern));

    private static readonly DiagnosticDescriptor UnconvertibleToken = new(
        "ATG0103", "A token can't be converted", "{0}", Category, Error, true,
        "The parser can't turn the token's text into its parameter's type, or can't call a hook. Name a static method that takes the "
        + "text as Convert in [Token]. A Scan or [Skip] method is declared as static int M(string text, int start).",
        HelpLinks.To(Problem.UnconvertibleToken));

    private static readonly DiagnosticDescriptor MissingSyntax = new(
        "ATG0104", "Syntax is missing", "{0}", Category, Error, true,
        "The parser must read a type that it can't build. Give one of its productions a syntax string that ends the recursion, and a "
        + "constructor that can be called with plain values alone.",
        HelpLinks.To(Problem.MissingSyntax));

    private static readonly DiagnosticDescriptor UnmatchableToken = new(
        "ATG0105", "A token can never match", "{0}", Category, Warning, true,
        "Some text matches two tokens, and the scanner always reads it as the same one of them. Make the patterns disjoint, or spell "
        + "them alike if they mean the same token.",
        HelpLinks.To(Problem.UnmatchableToken));

    private static readonly DiagnosticDescriptor HiddenSyntax = new(
        "ATG0106", "Some syntax can never be parsed", "{0}", Category, Warning, true,
        "Precedence, or the rule that the nearest production takes an optional part, settles a conflict so that no text with some "
        + "production or part of one parses. Change the precedence, or make the two readings differ.",
        HelpLinks.To(Problem.HiddenSyntax));

    private static readonly DiagnosticDescriptor SplitCharacter = new(
        "ATG0107", "A character beyond U+FFFF doesn't fit", "{0}", Category, Warning, true,
        "A pattern has a character that takes two UTF-16 units, where it can't work as one. Make a char parameter a string, or "
        + "correct the range or the quantifier.",
        HelpLinks.To(Problem.SplitCharacter));

    public static ImmutableArray<DiagnosticDescriptor> All { get; } = ImmutableArray.Create(
        Circular, ApparentlyCircular, MissingRule, DuplicateRule, ForbiddenTarget, WrongType, NeedsOnDemand, OutsideClass, Class,
        PossiblyCircular, Unplanned, NoProduction, NoFiniteTree, Unreachable, MaybeNull, NotKept, NotPartial, NotANode, UnsupportedNode,
        UnclearConstructor, MalformedAttribute, MalformedRule, OtherAssembly, OldLanguage, InvisibleToGenerator, NameTaken,
        ConflictingOptions, InternalError, ParserConflict, MalformedSyntax, UnsupportedPattern, UnconvertibleToken, MissingSyntax,
        UnmatchableToken, NotAChild, MovedName, EvaluatedClone, HiddenFileType, ChildWithTwoNames, OutdatedLibrary,
        WrongForward, SecondForward, NoBaseRule, MisplacedCompute, ReusedChild, LostContribution, QuadraticRule, NoJson,
        HiddenSyntax, SplitCharacter, NotPublic, OutsideContract, OtherContract);

    public static DiagnosticDescriptor Of(Problem problem) => All.First(descriptor => descriptor.Id == problem.Id());
}
