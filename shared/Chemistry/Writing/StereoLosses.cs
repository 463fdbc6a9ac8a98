namespace GraphSieve.Chemistry;

/// <summary>The stereo that a writer could not keep, in words that follow "does not keep".</summary>
internal static class StereoLosses
{
    public const string OtherKinds = "the stereo of an allene, a cumulene, an atropisomer or a metal centre";
    public const string DoubleBond = "the configuration of a double bond, which is left open";
    public const string TooLarge = "the stereo of a molecule that is too large to be given coordinates";
    public const string Centre = "the configuration of a centre, which is left open";
}
