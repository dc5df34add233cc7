namespace AttributeGrammars.Core.Model;

/// <summary>The kinds of finding. Each value is the number in its diagnostic id.</summary>
internal enum Problem
{
    Circular = 1,
    ApparentlyCircular = 2,
    MissingRule = 3,
    DuplicateRule = 4,
    ForbiddenTarget = 5,
    WrongType = 6,
    NeedsOnDemand = 7,
    OutsideClass = 8,
    Class = 9,
    PossiblyCircular = 10,
    Unplanned = 11,
    NoProduction = 12,
    NoFiniteTree = 13,
    Unreachable = 14,
    MaybeNull = 15,
    NotKept = 16,
    NotAChild = 17,
    MovedName = 18,
    EvaluatedClone = 19,
    NotPartial = 20,
    NotANode = 21,
    UnsupportedNode = 22,
    UnclearConstructor = 23,
    MalformedAttribute = 24,
    MalformedRule = 25,
    OtherAssembly = 26,
    OldLanguage = 27,
    InvisibleToGenerator = 28,
    NameTaken = 29,
    ConflictingOptions = 30,
    HiddenFileType = 31,
    ChildWithTwoNames = 32,
    OutdatedLibrary = 33,
    WrongForward = 34,
    SecondForward = 35,
    NoBaseRule = 36,
    MisplacedCompute = 37,
    ReusedChild = 38,
    LostContribution = 39,
    QuadraticRule = 40,
    NoJson = 41,
    NotPublic = 42,
    OutsideContract = 43,
    OtherContract = 44,
    InternalError = 99,
    ParserConflict = 100,
    MalformedSyntax = 101,
    UnsupportedPattern = 102,
    UnconvertibleToken = 103,
    MissingSyntax = 104,
    UnmatchableToken = 105,
    HiddenSyntax = 106,
    SplitCharacter = 107,
}

internal static class Problems
{
    public static string Id(this Problem problem) => FormattableString.Invariant($"ATG{(int)problem:0000}");

    public static bool IsError(this Problem problem) => problem is not (
        Problem.ApparentlyCircular or Problem.Class or Problem.PossiblyCircular or Problem.Unplanned or Problem.NoProduction
        or Problem.NoFiniteTree or Problem.Unreachable or Problem.MaybeNull or Problem.UnmatchableToken
        or Problem.NotAChild or Problem.MovedName or Problem.EvaluatedClone or Problem.HiddenFileType or Problem.ChildWithTwoNames
        or Problem.ReusedChild or Problem.LostContribution or Problem.QuadraticRule or Problem.HiddenSyntax or Problem.SplitCharacter);
}
