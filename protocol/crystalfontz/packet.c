#include "protocol/crystalfontz/packet.h"

#include <string.h>

#define CRC_POLYNOMIAL 0x8408U /* CCITT, reflected */
#define KIND_MASK 0xC0

uint16_t cf_crc(const uint8_t *bytes, size_t size)
{
    unsigned crc = 0xFFFF;

    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc & 1 ? crc >> 1 ^ CRC_POLYNOMIAL : crc >> 1;
    }
    return (uint16_t)~crc;
}

size_t cf_packet_encode(const struct cf_packet *packet, uint8_t bytes[CF_PACKET_MAX])
{
    size_t size = CF_HEADER_SIZE + (size_t)packet->length;

    bytes[0] = packet->type;
    bytes[1] = packet->length;
    memcpy(bytes + CF_HEADER_SIZE, packet->data, packet->length);

    uint16_t crc = cf_crc(bytes, size);
    bytes[size++] = (uint8_t)crc;
    bytes[size++] = (uint8_t)(crc >> 8);
    return size;
}

enum cf_decoding cf_packet_decode(const uint8_t *bytes, size_t size, struct cf_packet *packet)
{
    if (size < CF_HEADER_SIZE)
        return CF_INCOMPLETE;

    size_t length = bytes[1];
    if (length > CF_DATA_MAX)
        return CF_INVALID;
    if (size < length + CF_FRAMING_SIZE)
        return CF_INCOMPLETE;

    const uint8_t *crc = bytes + CF_HEADER_SIZE + length;
    if (cf_crc(bytes, CF_HEADER_SIZE + length) != (crc[0] | crc[1] << 8))
        return CF_INVALID;

    *packet = (struct cf_packet){.type = bytes[0], .length = bytes[1]};
    memcpy(packet->data, bytes + CF_HEADER_SIZE, length);
    return CF_DECODED;
}

enum cf_kind cf_packet_kind(const struct cf_packet *packet)
{
    return (enum cf_kind)(packet->type & KIND_MASK);
}

bool cf_packet_equals(const struct cf_packet *a, const struct cf_packet *b)
{
    return a->type == b->type && a->length == b->length && memcmp(a->data, b->data, a->length) == 0;
}
