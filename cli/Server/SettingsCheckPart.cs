using GraphSieve.Graphs;
using GraphSieve.Hosting;
using GraphSieve.Search;
using GraphSieve.Segments;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace GraphSieve.Cli;

/// <summary>Refuses index settings that no family knows. Only a process that hosts every family can tell.</summary>
internal sealed class SettingsCheckPart : IServerPart
{
    public void Register(WebApplicationBuilder builder) => builder.Services.AddSingleton<ISettingsCheck, KnownSettings>();

    public void Map(WebApplication app)
    {
    }

    private sealed class KnownSettings(IEnumerable<SearchFamily> families) : ISettingsCheck
    {
        public void Check(V1.CollectionSettings settings)
        {
            var known = families.SelectMany(family => family.Indexes).SelectMany(index => index.Kind.Settings).ToList();
            foreach (var (name, value) in settings.IndexSettings)
                (known.Find(setting => setting.Name == name) ?? throw Unknown(name, known)).Checked(value);
        }

        private static GraphSieveException Unknown(string name, List<IndexSetting> known)
        {
            string names = string.Join(", ", known.Select(setting => setting.Name).Distinct().Order(StringComparer.Ordinal));
            return new(
                Fault.InvalidArgument, $"there is no setting '{name}'; the settings are {names}", "settings.index_settings");
        }
    }
}
