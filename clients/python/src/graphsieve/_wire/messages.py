"""The protos' messages and enum values, as attributes of this module. `messages.pyi` has their types.

Code from protoc is tied to a range of protobuf's versions, and descriptors are not. So the classes are built from descriptors,
in a pool of their own, where they cannot clash with stubs that the user has generated.
"""

import importlib
from importlib import resources
from typing import Any

_descriptor_pb2, _descriptor_pool, _message_factory = (
    importlib.import_module(f"google.protobuf.{name}") for name in ("descriptor_pb2", "descriptor_pool", "message_factory")
)
_pool = _descriptor_pool.DescriptorPool()

# Protobuf 4.22 added the function, and later versions dropped the method.
_class_of = getattr(_message_factory, "GetMessageClass", None) or _message_factory.MessageFactory(_pool).GetPrototype
_paths = {"Check": "/grpc.health.v1.Health/Check"}
_enums: dict[str, dict[str, int]] = {}
_members: dict[str, Any] = {"Message": importlib.import_module("google.protobuf.message").Message}


def _load() -> None:
    descriptors = resources.files(__package__).joinpath("descriptors.binpb").read_bytes()
    for file in _descriptor_pb2.FileDescriptorSet.FromString(descriptors).file:
        _pool.AddSerializedFile(file.SerializeToString())
        for message in file.message_type:
            _members[message.name] = _class_of(_pool.FindMessageTypeByName(f"{file.package}.{message.name}"))
        for enum in file.enum_type:
            _members.update((value.name, value.number) for value in enum.value)
            prefix = enum.value[0].name.removesuffix("UNSPECIFIED")
            _enums[enum.name] = {value.name.removeprefix(prefix).lower(): value.number for value in enum.value[1:]}
        for service in file.service:
            _paths.update((method.name, f"/{file.package}.{service.name}/{method.name}") for method in service.method)
    globals().update(_members)


def path_of(method: str) -> str:
    return _paths[method]


def enum_values(enum: str) -> dict[str, int]:
    """The numbers of an enum's choices, by their names in lower case and without the prefix."""
    return _enums[enum]


_load()
